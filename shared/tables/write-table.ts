import type { Cell, Sheet } from "write-excel-file/universal";

/** Null and undefined are empty cells. */
export type Value = string | number | boolean | null | undefined;

export interface Column {
  header: string;
  /** How a workbook shows the column's numbers, such as "#,##0.00" or "0%". They are stored unrounded. */
  format?: string;
}

export interface Table {
  /** The sheet's name: at most 31 characters, and none of []/\:*? */
  name: string;
  columns: readonly Column[];
  rows: readonly (readonly Value[])[];
}

export const CSV_TYPE = "text/csv; charset=utf-8";
export const WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A spreadsheet that opens a CSV file would run such text. */
export const looksLikeFormula = (text: string): boolean => /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text);

/** UTF-8 with the mark that Excel needs. Text that looks like a formula gets a leading apostrophe. */
export async function writeCsv({ columns, rows }: Omit<Table, "name">): Promise<Uint8Array> {
  const { stringify } = await import("csv-stringify/sync");
  const text = stringify([columns.map(({ header }) => header), ...rows] as Value[][], {
    bom: true,
    record_delimiter: "windows",
    quoted_match: /[;\t\r\n]|^\s|\s$/,
    cast: { boolean: String, string: (value) => (looksLikeFormula(value) ? `'${value}` : value) },
  });
  return new TextEncoder().encode(text);
}

/** Rows of one sheet, its header among them, in Excel and LibreOffice. */
const SHEET_ROWS = 1_048_576;
const WIDTH = { least: 8, most: 70, margin: 2, rowsMeasured: 500 };

/** XML drops or alters these characters, so a workbook spells them `_xHHHH_` (ECMA-376, ST_Xstring). */
const UNSAFE_IN_XML = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\uFFFD]|_(?=x[\dA-Fa-f]{4})/gu;

function escapeForXml(text: string): string {
  const spell = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  // write-excel-file keeps its texts as the keys of a plain object, which has "constructor" and others already.
  if (text in Object.prototype) return spell(text[0]!) + text.slice(1);
  return text.replace(UNSAFE_IN_XML, (character) => character.split("").map(spell).join(""));
}

/** In characters as shown, where a Chinese one is two wide. */
function widthOf(value: Value, format?: string): number {
  if (typeof value === "number" && format) return Math.trunc(value).toLocaleString("en").length + format.length / 2;
  if (typeof value === "number") return Math.min(String(value).length, 11);
  const text = String(value ?? "");
  return text.length + (text.match(/[\u2E80-\uD7AF\uFF00-\uFF60]/g)?.length ?? 0);
}

function cellOf(value: Value, format?: string): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? { value, format } : String(value);
  if (typeof value !== "string") return value ?? null;
  if (value === "") return null;
  // The text format keeps "007" as it is when someone edits the cell.
  return { value: escapeForXml(value), format: "@", ...(widthOf(value) > WIDTH.most && { wrap: true }) };
}

function sheetOf({ name, columns, rows }: Table): Sheet<Blob> {
  const measured = rows.slice(0, WIDTH.rowsMeasured);
  return {
    sheet: name,
    stickyRowsCount: 1,
    columns: columns.map(({ header, format }, at) => {
      const widest = Math.max(WIDTH.least, widthOf(header) + 1, ...measured.map((row) => widthOf(row[at], format)));
      return { width: Math.ceil(Math.min(widest, WIDTH.most)) + WIDTH.margin };
    }),
    data: [
      columns.map(({ header }) => ({ value: escapeForXml(header), fontWeight: "bold" as const })),
      ...rows.map((row) => row.map((value, at) => cellOf(value, columns[at]?.format))),
    ],
  };
}

/** A table too long for one sheet goes on in "name (2)", "name (3)" and so on. */
function* pagesOf(table: Table): Generator<Table> {
  const size = SHEET_ROWS - 1;
  for (let page = 0; page === 0 || page * size < table.rows.length; page++) {
    const name = page === 0 ? table.name : `${table.name.slice(0, 26)} (${page + 1})`;
    yield { ...table, name, rows: table.rows.slice(page * size, (page + 1) * size) };
  }
}

/** One sheet for each table, under a frozen bold header. Numbers are numbers, and text is never a formula. */
export async function writeWorkbook(tables: readonly Table[]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  const blob = await writeExcelFile(tables.flatMap((table) => [...pagesOf(table)]).map(sheetOf)).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
