import { denoise } from "../../text/numbers.js";
import { type Cell, Percentage, textOf } from "../files/sheet.js";
import type { Field } from "../layout/fields.js";
import { factorOf, type Units, unitsIn } from "./units.js";
import { Unusable } from "./unusable.js";

export type DecimalMark = "point" | "comma";

/** Settles whether the mark in "1,234" or "1.234" is the decimal one, where it can. */
export type SettleMark = (written: DecimalMark, field: Field) => DecimalMark | undefined;

/** Digits in threes, or as India groups them, with the other mark before any decimals. */
const GRAMMAR: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  comma: /^(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?$/,
};
const PARTS = /^([-+]?)[$¥£€]? ?([\d.,][\d.,'’ ]*?)(e[-+]?\d+)? ?((?![\d.,'’ ])\D*)$/i;
const LONGEST = 60;

function partsOf(cell: Cell): { sign: string; digits: string; exponent: string; suffix: string } | undefined {
  const text = textOf(cell).normalize("NFKC").trim().replace(/^'/, "").replace(/[−–]/, "-");
  if (text.length > LONGEST) return undefined;
  const [, sign = "", digits = "", exponent = "", suffix = ""] =
    PARTS.exec(text.replace(/^\((.+)\)$|^(.*\d)-$/, "-$1$2")) ?? [];
  return /\d/.test(digits) ? { sign, digits, exponent, suffix } : undefined;
}

const marksFitting = (digits: string): DecimalMark[] =>
  (["point", "comma"] as const).filter((mark) => GRAMMAR[mark].test(digits));

/** The decimal mark that a cell proves, as "1,5" and "1,234.5" do. */
export function decimalMarkOf(cell: Cell): DecimalMark | undefined {
  const marks = typeof cell === "string" ? marksFitting(partsOf(cell)?.digits ?? "") : [];
  return marks.length === 1 ? marks[0] : undefined;
}

function markOf(digits: string, field: Field, settle: SettleMark): DecimalMark | Unusable {
  const marks = marksFitting(digits);
  if (marks.length < 2 || !/[.,]/.test(digits)) return marks[0] ?? new Unusable("expected a number.");
  const written = digits.includes(".") ? "point" : "comma";
  if ((field.most ?? Infinity) < 1000) return written;
  const mark = settle(written, field);
  const [small, large] = [digits.replace(",", "."), digits.replace(/[.,]/, "")];
  return (
    mark ?? new Unusable(`that is ${small} or ${large}. Write it plainly, or use --decimal point or --decimal comma.`)
  );
}

const DEGREES =
  /^([NSEW]?) ?(\d+(?:[.,]\d+)?) ?[°度]? ?(?:(\d+(?:[.,]\d+)?) ?['′’分] ?(?:(\d+(?:[.,]\d+)?) ?(?:["″”秒]|''))?)? ?([NSEW]?)$/i;

/** Such as 2°41′40″W or 29.56 N. */
function readDegrees(text: string, field: Field): number | Unusable | undefined {
  const [whole, before, ...parts] = (text.length <= LONGEST && DEGREES.exec(text.trim())) || [];
  if (whole === undefined || !/[^\d.,]/.test(whole) || (parts[1] && !/[°度 ]/.test(whole))) return undefined;
  const side = `${before}${parts.pop()}`.toUpperCase();
  const sides = field.name === "lat" ? ["N", "S"] : ["E", "W"];
  if (side && !sides.includes(side))
    return new Unusable(`expected ${sides.join(" or ")}. Are latitude and longitude swapped?`);
  const [degrees = 0, minutes = 0, seconds = 0] = parts.map((part) => Number(part?.replace(",", ".") ?? 0));
  if (minutes >= 60 || seconds >= 60) return new Unusable("expected minutes and seconds below 60.");
  return denoise(degrees + minutes / 60 + seconds / 3600) * (side === sides[1] ? -1 : 1);
}

function convert(value: number, units: Units, field: Field): number {
  const factor = factorOf(units, field.units);
  return factor === 1 ? value : denoise(value * factor);
}

/** Plain, and not of the form 1.234. Most cells of a large file are. */
const PLAIN = /^(?!-?[1-9]\d{0,2}\.\d{3}$)-?\d+(\.\d+)?$/;

/** A number in the field's own units. A unit in the cell wins over its column's. */
export function readNumber(cell: Cell, field: Field, column: Units, settle: SettleMark): number | Unusable {
  if (typeof cell === "number" || (typeof cell === "string" && PLAIN.test(cell)))
    return convert(Number(cell), column, field);
  if (cell instanceof Percentage && field.units.includes("share")) return cell.share;
  if (cell instanceof Date) return new Unusable("expected a number, but the cell is a date. Format it as a number.");
  const degrees = field.units.includes("degree") ? readDegrees(textOf(cell), field) : undefined;
  if (degrees !== undefined) return degrees;
  const parts = partsOf(cell);
  const { units, rest, conflicts } = unitsIn(parts?.suffix ?? "", field.units);
  const isQualified = parts?.suffix && (rest !== "" || conflicts || Object.keys(units).length === 0);
  if (!parts || isQualified) return new Unusable("expected a number.");
  const mark = markOf(parts.digits, field, settle);
  if (mark instanceof Unusable) return mark;
  const plain = parts.digits.replace(mark === "point" ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  return convert(Number(parts.sign + plain + parts.exponent), { ...column, ...units }, field);
}
