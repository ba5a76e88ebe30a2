import { CsvError, parse } from "csv-parse/sync";
import { inputError } from "../../errors.js";
import type { NamedBytes } from "../../files.js";
import type { Findings } from "../findings.js";
import type { ReadOptions } from "../options.js";
import { decodeText } from "./encoding.js";
import type { Sheet } from "./sheet.js";

const DELIMITERS = ["\t", ";", ","];
const SAMPLE = { characters: 200_000, rows: 50 };
const LENIENT = { record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, relax_quotes: true, trim: true };

/** Counts the cells in rows of the commonest width. Commas also stand in numbers and text, so a cell may keep those. */
function fitOf(sample: string, delimiter: string): number {
  const rows = parse(sample, { ...LENIENT, delimiter, to: SAMPLE.rows, skip_records_with_error: true });
  const cellsByWidth = new Map<number, number>();
  for (const row of rows.filter(({ length }) => length > 1)) {
    const whole = row.filter((cell) => !/[\t;]/.test(cell)).length;
    cellsByWidth.set(row.length, (cellsByWidth.get(row.length) ?? 0) + whole);
  }
  return Math.max(0, ...cellsByWidth.values());
}

function delimiterOf(text: string): string {
  const declared = text.match(/^"?sep=(.)"?[\r\n]/i)?.[1];
  if (declared) return declared;
  const fits = DELIMITERS.map((delimiter) => fitOf(text.slice(0, SAMPLE.characters), delimiter));
  return DELIMITERS[fits.indexOf(Math.max(...fits))]!;
}

export function readCsv(file: NamedBytes, { encoding }: ReadOptions, findings: Findings): Sheet {
  const text = decodeText(file, encoding, findings);
  const delimiter = delimiterOf(text);
  try {
    return { file: file.name, delimiter, rows: parse(text, { ...LENIENT, delimiter }) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "is never closed" : "closes before its cell ends";
    throw inputError(`${file.name}, row ${Number(error.records) + 1}`, `a double quote in this row ${cause}.`);
  }
}
