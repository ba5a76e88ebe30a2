import { denoise } from "../../text/numbers.js";

/** A workbook's number that is shown as a percentage: 0.4 for 40%. */
export class Percentage {
  constructor(readonly share: number) {}

  toString(): string {
    return `${denoise(this.share * 100)}%`;
  }
}

/** A CSV file has only text. */
export type Cell = string | number | boolean | Date | Percentage | null | undefined;

/** A CSV file or one sheet of a workbook, as it was saved. */
export interface Sheet {
  file: string;
  /** Of a workbook's sheet. */
  name?: string;
  /** Of a CSV file. */
  delimiter?: string;
  /** From the first row and column, empty ones too, so that an index gives the place that the user sees. */
  rows: Cell[][];
}

/** Stands for a formula that was saved without its result, as some programs do. */
export const UNCALCULATED = "#UNCALCULATED!";

export const isEmpty = (cell: Cell): boolean =>
  cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");

export function textOf(cell: Cell): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  return Number.isNaN(cell.getTime()) ? "an impossible date" : cell.toISOString().slice(0, 10);
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** Such as `case.xlsx, sheet "fleet", row 3, column B`. Indexes count from 0. */
export function placeIn({ file, name }: Sheet, row?: number, column?: number): string {
  return [
    file,
    name !== undefined && `sheet "${name}"`,
    row !== undefined && `row ${row + 1}`,
    column !== undefined && `column ${columnLetters(column)}`,
  ]
    .filter(Boolean)
    .join(", ");
}
