import { CellReader } from "../cells/reader.js";
import { isSummaryLabel, readText } from "../cells/text.js";
import { describeUnits, factorOf, unitsIn } from "../cells/units.js";
import { Unusable } from "../cells/unusable.js";
import { type Cell, isEmpty, placeIn, type Sheet, textOf } from "../files/sheet.js";
import type { Field } from "../layout/fields.js";
import { stemOf } from "../layout/names.js";
import { firstRows, unitsAbove } from "./header.js";
import type { IdMatcher } from "./ids.js";
import type { Reading, Row } from "./row.js";
import { showCell } from "./table.js";

/** The first row that has site ids to the right of where the row below it starts. */
function cornerOf(sheet: Sheet, sites: IdMatcher): { top: number; left: number } | undefined {
  const rows = [...firstRows(sheet)];
  const isSite = (cell: Cell): boolean => !isEmpty(cell) && sites.find(readText(textOf(cell))) !== undefined;
  for (const [at, top] of rows.slice(0, -1).entries()) {
    const left = sheet.rows[rows[at + 1]!]!.findIndex((cell) => !isEmpty(cell));
    const heads = sheet.rows[top]!.slice(left + 1).filter((cell) => !isEmpty(cell));
    if (heads.length > 0 && heads.filter(isSite).length >= heads.length / 2) return { top, left };
  }
  return undefined;
}

/**
 * Reads a grid with site ids down its side and along its top, as rows of `from`, `to` and the field. A cell without a
 * value gives no row. Undefined if the sheet is no such grid.
 */
export function readMatrix(
  sheet: Sheet,
  field: Field,
  sites: IdMatcher,
  { options, findings }: Reading,
): Row[] | undefined {
  const corner = cornerOf(sheet, sites);
  if (!corner) return undefined;
  const { top, left } = corner;
  const labels = [sheet.name ?? stemOf(sheet.file), textOf(sheet.rows[top]![left])];
  const units = Object.assign(
    unitsAbove(sheet, top, field),
    ...labels.map((label) => unitsIn(label, field.units).units),
  );
  if (factorOf(units, field.units) !== 1)
    findings.note(placeIn(sheet), `converted from ${describeUnits(units, field.units)}.`);

  const siteAt = (row: number, column: number): string | undefined => {
    const cell = sheet.rows[row]![column];
    if (isSummaryLabel(textOf(cell).trim())) return undefined;
    const id = isEmpty(cell) ? undefined : sites.find(readText(textOf(cell)));
    const advice = id === undefined && !isEmpty(cell) ? sites.suggest(textOf(cell)) : "";
    if (id === undefined)
      findings.fail(placeIn(sheet, row, column), `found ${showCell(cell)}; expected a site's id.${advice}`);
    return id;
  };
  const body = sheet.rows.slice(top + 1);
  const reader = new CellReader(options, sheet.delimiter, () => body.flatMap((cells) => cells.slice(left + 1)));
  const heads = new Map<number, string | undefined>();
  const rows: Row[] = [];
  for (const [offset, cells] of body.entries()) {
    const row = top + 1 + offset;
    const from = cells.slice(left + 1).every(isEmpty) ? undefined : siteAt(row, left);
    for (let column = left + 1; from !== undefined && column < cells.length; column++) {
      if (isEmpty(cells[column])) continue;
      if (!heads.has(column)) heads.set(column, siteAt(top, column));
      const to = heads.get(column);
      const value = to === undefined ? undefined : reader.read(cells[column], field, units);
      const placeOf = (): string => placeIn(sheet, row, column);
      if (value instanceof Unusable) findings.fail(placeOf(), `found ${showCell(cells[column])}; ${value.reason}`);
      else if (value !== undefined)
        rows.push({ values: { from, to, [field.name]: value }, placeOf, blank: () => undefined });
      else if (to !== undefined && to !== from)
        findings.note(
          placeOf(),
          `found ${showCell(cells[column])}; read as not given, which is not zero.`,
          placeIn(sheet),
        );
    }
  }
  return rows;
}
