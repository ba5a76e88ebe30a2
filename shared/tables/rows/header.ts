import { fold } from "../cells/text.js";
import { isOnlyUnits, type Units, unitsIn } from "../cells/units.js";
import { type Cell, isEmpty, type Sheet, textOf } from "../files/sheet.js";
import { type Field, matchHeader } from "../layout/fields.js";
import type { Layout } from "../layout/tables.js";
import type { Instruction } from "./instructions.js";

export interface Column {
  index: number;
  field: Field;
  units: Units;
  /** Its header names two units for one thing. */
  conflicts: boolean;
  /** The `--column` that chose it. Such columns add up where several give one field. */
  option?: string;
}

export interface Header {
  row: number;
  /** The first row of data. */
  body: number;
  texts: string[];
  columns: Column[];
  /** Parts of a `--column` sum that this table lacks, though it has the others. */
  unmatched: { option: string; part: string }[];
}

/** How many rows that hold anything may stand above the header. */
export const ROWS_SEARCHED = 30;

const filled = (row: readonly Cell[] = []): Cell[] => row.filter((cell) => !isEmpty(cell));

export function* firstRows({ rows }: Sheet): Generator<number> {
  for (let [row, left] = [0, ROWS_SEARCHED]; row < rows.length && left > 0; row++) {
    if (rows[row]!.every(isEmpty)) continue;
    left--;
    yield row;
  }
}

/** The unit that a title gives for its whole table, as in "Unit: kg", "Daily waste (kg)" or "单位:千克". */
export function unitsAbove({ rows }: Sheet, row: number, field: Field): Units {
  const titles = rows.slice(0, row).map((cells) => filled(cells).map(textOf).join("  ").normalize("NFKC"));
  const remarks = titles.join("\n").matchAll(/(?:单位|\bunits?\b|\bin\b|\()[: ]*(\S[^()\n,;]*?)(?=[(),;]| {2}|$)/gim);
  const stated = [...remarks].map(([, remark]) => unitsIn(remark!, field.units));
  return Object.assign({}, ...stated.filter(({ rest }) => rest === "").map(({ units }) => units));
}

/**
 * The header that is `part`, or else the only one that starts so. The field's own name must be given in full, or
 * "wasteTonnes kg=waste", meant for the report, would also turn the case's tonnes into kilograms.
 */
function indexOfHeader(texts: readonly string[], part: string, field: Field): number {
  const folded = texts.map(fold);
  const starting = folded.filter((text) => text.startsWith(fold(part)) && text !== fold(field.name));
  return folded.indexOf(starting.length === 1 && fold(part) !== "" ? starting[0]! : fold(part) || "?");
}

function mappedColumns(texts: string[], mappings: readonly Instruction[]): Pick<Header, "columns" | "unmatched"> {
  const result: Pick<Header, "columns" | "unmatched"> = { columns: [], unmatched: [] };
  for (const { option, field, units, text } of mappings) {
    const parts = texts.some((header) => fold(header) === fold(text)) ? [text] : text.split("+");
    const indexes = parts.map((part) => indexOfHeader(texts, part, field));
    if (indexes.every((index) => index < 0)) continue;
    for (const [at, index] of indexes.entries()) {
      if (index < 0) result.unmatched.push({ option, part: parts[at]!.trim() });
      if (index < 0 || result.columns.some((column) => column.index === index && column.field === field)) continue;
      const own = unitsIn(texts[index]!, field.units);
      const conflicts = own.conflicts && Object.keys(units).length === 0;
      result.columns.push({ index, field, units: { ...own.units, ...units }, conflicts, option });
    }
  }
  return result;
}

function recognisedColumns(texts: string[], field: Field): Column[] {
  const found = texts.flatMap((text, index) => {
    const stated = /\p{L}/u.test(text) ? matchHeader(text, field) : undefined;
    return stated ? [{ index, field, units: stated.units, conflicts: stated.conflicts }] : [];
  });
  // "ID" beside "Code" is no puzzle, nor is "Site name" beside "Site".
  const exact = found.filter(({ index }) => fold(texts[index]!) === fold(field.name));
  const near = found.filter(({ index }) => field.type === "text" && fold(texts[index]!).endsWith(fold(field.name)));
  return [exact, near].find(({ length }) => length > 0) ?? found;
}

/** A header may take two rows: cells merged down from the row above, or a row of units below. */
function headerAt(sheet: Sheet, row: number, layout: Layout, mappings: readonly Instruction[]): Header {
  const [above = [], cells = [], below = []] = [-1, 0, 1].map((offset) => sheet.rows[row + offset]);
  const unitCells = filled(below)
    .map(textOf)
    .filter((text) => /[\p{L}\p{N}\p{Sc}%°]/u.test(text));
  const hasUnitsRow =
    unitCells.length > 0 && unitCells.every((text) => isOnlyUnits(text) || /^\W*(units?|单位)\W*$/i.test(text));
  const texts = cells.map((cell, index) => {
    const own = textOf(isEmpty(cell) && filled(above).length > 1 ? above[index] : cell).trim();
    return hasUnitsRow && isOnlyUnits(textOf(below[index])) ? `${own} (${textOf(below[index])})` : own;
  });
  const { columns, unmatched } = mappedColumns(texts, mappings);
  const free = texts.map((text, index) => (columns.some((column) => column.index === index) ? "" : text));
  for (const field of layout.fields) {
    if (!columns.some((column) => column.field === field)) columns.push(...recognisedColumns(free, field));
  }
  return { row, body: row + (hasUnitsRow ? 2 : 1), texts, columns, unmatched };
}

const fieldCount = ({ columns }: Header): number => new Set(columns.map(({ field }) => field)).size;

/** The first of the rows that name the most fields. With none that names any, the first of the widest. */
export function findHeader(sheet: Sheet, layout: Layout, mappings: readonly Instruction[]): Header | undefined {
  const width = ({ row }: Header): number => filled(sheet.rows[row]).length;
  const candidates = [...firstRows(sheet)].map((row) => headerAt(sheet, row, layout, mappings));
  const [header] = candidates.sort(
    (a, b) => fieldCount(b) - fieldCount(a) || (fieldCount(a) > 1 ? 0 : width(b) - width(a)),
  );
  for (const column of header?.columns ?? []) {
    column.units = { ...unitsAbove(sheet, header!.row, column.field), ...column.units };
  }
  return header;
}
