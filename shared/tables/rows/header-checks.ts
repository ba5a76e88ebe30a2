import { nearest } from "../../text/suggest.js";
import { unitsIn } from "../cells/units.js";
import { columnLetters, isEmpty, placeIn, type Sheet } from "../files/sheet.js";
import type { Findings } from "../findings.js";
import type { Field } from "../layout/fields.js";
import type { Layout } from "../layout/tables.js";
import type { Column, Header } from "./header.js";
import { noteConversion } from "./row.js";

const HEADERS_SHOWN = 40;

export function labelOf({ texts }: Header, index: number): string {
  const text = texts[index]?.replace(/\s+/g, " ").slice(0, 80);
  return text ? `${columnLetters(index)} "${text}"` : columnLetters(index);
}

function listOf(header: Header, indexes: readonly number[]): string {
  const shown = indexes.slice(0, HEADERS_SHOWN).map((index) => labelOf(header, index));
  return shown.join(", ") + (indexes.length > shown.length ? ` and ${indexes.length - shown.length} more` : "");
}

function unusedColumns({ rows }: Sheet, { texts, columns, body }: Header): number[] {
  const hasValues = (index: number): boolean => rows.some((row, at) => at >= body && !isEmpty(row[index]));
  return [...texts.keys()].filter(
    (index) => !columns.some((column) => column.index === index) && (texts[index] !== "" || hasValues(index)),
  );
}

export function missingColumn(sheet: Sheet, header: Header, layout: Layout, names: readonly string[]): string {
  const unused = unusedColumns(sheet, header);
  const others = unused.length > 0 ? ` Its other columns are ${listOf(header, unused)}.` : "";
  const canAssume =
    layout.fields.find(({ name }) => name === names[0])?.type === "number" &&
    layout.name !== "report" &&
    !/^l(at|on)$/.test(names[0]!);
  const assume = canAssume ? `, or give all rows one value with --assume "${layout.name}.${names[0]}=VALUE"` : "";
  return `no column for ${names.join(" or ")}.${others} Add one, or name it with --column "${names[0]}=HEADER"${assume}.`;
}

/** Such as "t/h": only the user knows for how many hours a day a plant runs. */
const hasOtherRate = (header: string, field: Field): boolean =>
  /\bper (h|hr|hour|shift|quarter|bed)\b|\b(hourly|quarterly)\b|(per |每)(小?时|班|床)|季度/.test(
    unitsIn(header, field.units).rest,
  );

function checkColumns(place: string, header: Header, field: Field, columns: Column[], findings: Findings): void {
  const labels = listOf(
    header,
    columns.map(({ index }) => index),
  );
  if (columns.length > 1 && !(columns[0]!.option && field.type === "number")) {
    const add = field.type === "number" ? `, or add them with --column "${field.name}=HEADER + HEADER"` : "";
    findings.fail(
      place,
      `columns ${labels} could each be ${field.name}. Pick one with --column "${field.name}=HEADER"${add}.`,
    );
  }
  for (const { index, units, conflicts, option } of columns) {
    const at = `${place}, column ${labelOf(header, index)}`;
    if (conflicts) findings.fail(at, `it names two units. Keep one, or use --column "${field.name} UNIT=HEADER".`);
    if (option && field.units.includes("day") && !units.period && hasOtherRate(header.texts[index]!, field)) {
      findings.fail(at, `it is a rate that medhaul cannot convert; expected one per day, week, month or year.`);
    }
    if (field.units[0] === "t" && !units.mass) findings.note(at, "it names no unit of weight; read as tonnes.");
    noteConversion(at, units, field, findings);
  }
}

/** Says what is unclear in a header, what is converted and what is not used. */
export function checkHeader(sheet: Sheet, header: Header, layout: Layout, findings: Findings): void {
  const place = placeIn(sheet, header.row);
  for (const { option, part } of header.unmatched) {
    findings.fail(place, `no single header is or starts with "${part}", which ${option} asks for.`);
  }
  const absent: string[] = [];
  for (const field of layout.fields) {
    const columns = header.columns.filter((column) => column.field === field);
    if (columns.length === 0) absent.push(field.name);
    checkColumns(place, header, field, columns, findings);
  }
  const unused = unusedColumns(sheet, header);
  if (unused.length === 0) return;
  const hints = unused.flatMap((index) => {
    const near = header.texts[index]!.length > 3 && nearest(header.texts[index]!, absent);
    return near ? [` If ${columnLetters(index)} is ${near}, use --column "${near}=${header.texts[index]}".`] : [];
  });
  findings.note(placeIn(sheet), `columns not used: ${listOf(header, unused)}.${hints.join("")}`);
}
