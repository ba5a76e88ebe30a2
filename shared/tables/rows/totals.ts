import { mentionsTotal } from "../cells/text.js";
import { type Cell, textOf } from "../files/sheet.js";
import type { Layout } from "../layout/tables.js";
import type { Row } from "./row.js";

/** A total may be the sum of figures that were rounded afterwards. */
const ROUNDING = 0.002;

/** Whether the last row is a total that its label alone does not give away: one with none, or "Total for Devon". */
export function endsInTotals(rows: readonly (Row & { cell(field: string): Cell })[], { key, fields }: Layout): boolean {
  if (rows.length < 3) return false;
  const last = rows.at(-1)!.values;
  const label = textOf(rows.at(-1)!.cell(key));
  if (key in last && (key !== "id" || "lat" in last || label.startsWith("'") || !mentionsTotal(label))) return false;
  return fields.some(({ name, type }) => {
    if (type !== "number" || !last[name]) return false;
    const parts = rows.slice(0, -1).flatMap(({ values }) => (values[name] as number | undefined) || []);
    const sum = parts.reduce((total, part) => total + part, 0);
    return parts.length > 1 && Math.abs(sum - (last[name] as number)) <= ROUNDING * sum;
  });
}
