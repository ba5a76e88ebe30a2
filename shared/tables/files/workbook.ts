import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { InputError, inputError } from "../../errors.js";
import type { NamedBytes } from "../../files.js";
import type { Cell, Sheet } from "./sheet.js";
import { exposeCells, numberFormats, parseExposedNumber } from "./workbook-cells.js";

export const WORKBOOK_LIMITS = {
  unpackedBytes: 256 * 2 ** 20,
  /** Rows × columns up to the last value, over all sheets: the parser fills the whole rectangle. */
  cells: 20_000_000,
} as const;

const isXml = (name: string): boolean => /\.xml(\.rels)?$/.test(name);

/** Sizes come from the archive's index, and no part is unpacked past the size that it states. */
function unpack({ name, bytes }: NamedBytes): Unzipped {
  let unpacked = 0;
  unzipSync(bytes, {
    filter: (part) => {
      if (isXml(part.name)) unpacked += Math.max(part.size, part.originalSize);
      return false;
    },
  });
  if (unpacked > WORKBOOK_LIMITS.unpackedBytes) {
    const [found, limit] = [unpacked, WORKBOOK_LIMITS.unpackedBytes].map((size) => Math.ceil(size / 2 ** 20));
    throw inputError(name, `it unpacks to ${found} MiB; the limit is ${limit} MiB. Save its sheets as CSV files.`);
  }
  return unzipSync(bytes, { filter: (part) => isXml(part.name) });
}

/** The workbook again, uncompressed, with nothing left in it that the parser would lose or choke on. */
function repack(file: NamedBytes): ArrayBuffer {
  const parts = unpack(file);
  if (!parts["xl/workbook.xml"]) throw inputError(file.name, "this archive is not a workbook. Save it as .xlsx.");
  const formats = numberFormats(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
  let cells = 0;
  for (const [path, part] of Object.entries(parts)) {
    const text = strFromU8(part);
    if (!/<(\w+:)?sheetData\b/.test(text)) continue;
    const { xml, rows, columns } = exposeCells(text, formats);
    cells += rows * columns;
    if (cells > WORKBOOK_LIMITS.cells) {
      const [down, across, limit] = [rows, columns, WORKBOOK_LIMITS.cells].map((size) => size.toLocaleString("en"));
      const message = `a sheet spans ${down} rows and ${across} columns; the limit is ${limit} cells in all. Delete stray cells far from the table.`;
      throw inputError(file.name, message);
    }
    parts[path] = strToU8(xml);
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

export async function readWorkbook(file: NamedBytes): Promise<Sheet[]> {
  try {
    const sheets = await readExcelFile(repack(file), { trim: false, parseNumber: parseExposedNumber });
    return sheets.map(({ sheet, data }) => ({ file: file.name, name: sheet, rows: (data ?? []) as Cell[][] }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError(file.name, `the workbook is damaged (${(error as Error).message}). Open it and save it again.`);
  }
}
