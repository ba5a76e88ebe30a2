import type { Draft } from "../../case/draft.js";
import type { Findings } from "../findings.js";
import type { ReadOptions } from "../options.js";

/** One entry of a table, which remembers where it stood. */
export interface Row {
  /** By field name, as the JSON form has them. A field without a value is left out. */
  values: Draft;
  /** File, sheet and row, and the field's column if it has one. */
  placeOf(field?: string): string;
  /** What stands where the field has no value, such as `"N/A"` or `an empty cell`. */
  blank(field: string): string | undefined;
}

/** What all parts of one reading share. */
export interface Reading {
  options: ReadOptions;
  findings: Findings;
  /** The `--column` options that have found their headers. */
  applied: Set<string>;
}
