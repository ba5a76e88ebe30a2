import { type Cell, isEmpty, textOf, UNCALCULATED } from "../files/sheet.js";
import type { Field } from "../layout/fields.js";
import { CHOICE_NAMES } from "../layout/vocabulary.js";
import type { ReadOptions } from "../options.js";
import { type DateOrder, dateOrderOf, readDate, readTime } from "./date.js";
import { type DecimalMark, decimalMarkOf, readNumber } from "./number.js";
import { fold, isSpreadsheetError, readText, saysNoValue } from "./text.js";
import type { Units } from "./units.js";
import { agreed, Unusable } from "./unusable.js";

/** Tells a list or group that is there but holds nothing from one that is left out. */
export const EMPTY = "empty";

export function readBoolean(cell: Cell): boolean | Unusable {
  if (/^(true|yes|y|1|是)$/.test(fold(textOf(cell)))) return true;
  return /^(false|no|n|0|否)$/.test(fold(textOf(cell))) ? false : new Unusable("expected yes or no.");
}

function readChoice(cell: Cell, { choices = [] }: Field): unknown {
  if (choices.includes(cell)) return cell;
  const written = fold(textOf(cell));
  const isMeant = (choice: unknown): boolean =>
    Number(cell) === choice || fold(String(choice)) === written || CHOICE_NAMES.get(choice)?.includes(written) === true;
  return choices.find(isMeant) ?? new Unusable(`expected ${choices.join(" or ")}.`);
}

function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => {
    result ??= [compute()];
    return result[0];
  };
}

/** Reads the cells of one table, whose clear numbers and dates settle its unclear ones. */
export class CellReader {
  private readonly usualMark: () => DecimalMark | "mixed" | undefined;
  private readonly usualOrder: () => DateOrder | "mixed" | undefined;

  /** @param cellsOf gives all the table's cells of one type. It is called only if a cell is unclear. */
  constructor(
    options: ReadOptions,
    private readonly delimiter: string | undefined,
    cellsOf: (type: Field["type"]) => Cell[],
  ) {
    this.usualMark = once(() => options.decimal ?? agreed(cellsOf("number").map(decimalMarkOf)));
    this.usualOrder = once(() => options.dateOrder ?? agreed(cellsOf("date").map(dateOrderOf)));
  }

  /** The value as the JSON form has it, undefined if the cell gives none, or an Unusable. */
  read(cell: Cell, field: Field, units: Units = {}): unknown {
    if (isEmpty(cell)) return undefined;
    if (cell === UNCALCULATED) return new Unusable("the formula has no saved result. Open the file and save it again.");
    if (typeof cell === "string" && isSpreadsheetError(cell)) return new Unusable("its formula has failed. Mend it.");
    if (field.type !== "text" && saysNoValue(cell)) return undefined;
    switch (field.type) {
      case "text":
        if (cell instanceof Date && field.required) return new Unusable("the cell is a date. Format it as text.");
        return readText(textOf(cell));
      case "number":
        return readNumber(cell, field, units, this.settleMark);
      case "date":
        return readDate(cell, this.settleOrder);
      case "time":
        return readTime(cell);
      case "boolean":
        return readBoolean(cell);
      case "choice":
        return readChoice(cell, field);
      case "list":
        return this.readList(textOf(cell), field.item!);
      case "group":
        if (fold(textOf(cell)) === EMPTY) return structuredClone(field.empty);
        return new Unusable(`expected "${EMPTY}" or nothing: ${field.name} has rows of its own.`);
    }
  }

  private readList(text: string, item: Field): unknown[] | Unusable {
    if (fold(text) === EMPTY) return [];
    const parts = text.normalize("NFKC").split(/[\s,;、>]+/);
    const items = parts.filter(Boolean).map((part) => this.read(part, item));
    return items.find((value) => value instanceof Unusable) ?? items;
  }

  /** With nothing to go by, a point is decimal, except between the semicolons of lands that write a comma. */
  private readonly settleMark = (written: DecimalMark): DecimalMark | undefined => {
    const usual = this.usualMark();
    if (usual === "mixed") return undefined;
    return usual ?? (written === "point" && this.delimiter !== ";" ? "point" : undefined);
  };

  private readonly settleOrder = (): DateOrder | undefined => {
    const usual = this.usualOrder();
    return usual === "mixed" ? undefined : usual;
  };
}
