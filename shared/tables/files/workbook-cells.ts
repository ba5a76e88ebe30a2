import { Percentage, UNCALCULATED } from "./sheet.js";

// read-excel-file gives an error cell or an uncalculated formula as an empty cell, and a number without its format.
// Each would be a silent misreading, so these cells are rewritten into forms that it does pass on.

const BUILT_IN_FORMATS: Record<string, string> = { 9: "0%", 10: "0.00%" };

const attribute = (tag: string, name: string): string | undefined => tag.match(` ${name}="([^"]*)"`)?.[1];

/** The format code of each cell style, without its literal text. */
export function numberFormats(stylesXml: string): string[] {
  const tags = stylesXml.match(/<(\w+:)?numFmt [^<>]*>/g) ?? [];
  const codes = new Map(tags.map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode")]));
  const styles = stylesXml.split(/<\/?(?:\w+:)?cellXfs\b/)[1]?.match(/<(\w+:)?xf\b[^<>]*>/g) ?? [];
  return styles.map((tag) => {
    const id = attribute(tag, "numFmtId") ?? "0";
    return (codes.get(id) ?? BUILT_IN_FORMATS[id] ?? "").replace(/&quot;.*?&quot;|[\\_]./g, "");
  });
}

/** A cell's attributes, formula and value. Cells that close themselves are empty, and do not match. */
const CELL =
  /<(?:\w+:)?c( [^<>]*[^/<>])>\s*(<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?\s*)?(?:<(?:\w+:)?v>([^<]*))?/g;

function exposeNumber(value: string, format = ""): string {
  if (format.includes("%")) return `${value}%`;
  return /^00+$/.test(format) && /^\d+$/.test(value) ? value.padStart(format.length, "0") : value;
}

/** Reads what `exposeNumber` wrote. A number shown with leading zeros is an id, and stays as it is shown. */
export function parseExposedNumber(value: string): number | string | Percentage {
  if (value.endsWith("%")) return new Percentage(Number(value.slice(0, -1)));
  return /^0\d+$/.test(value) ? value : Number(value);
}

/** Formatting a whole sheet can leave a million of these. */
const BLANK_ROW = /<((?:\w+:)?row)(?=[^<>]* r=")[^<>]*?(?:\/>|>(?:<(?:\w+:)?c [^<>]*\/>)*<\/\1>)/g;

/** Also drops the blank rows, and measures how far the others reach. */
export function exposeCells(saved: string, formats: string[]): { xml: string; rows: number; columns: number } {
  const sheetXml = saved.replace(BLANK_ROW, "");
  let [rows, columns] = [0, 1];
  for (const [, row] of sheetXml.matchAll(/<(?:\w+:)?row\b[^<>]*? r="(\d+)"/g)) rows = Math.max(rows, Number(row));
  const xml = sheetXml.replace(CELL, (cell, attributes: string, formula?: string, value?: string) => {
    const letters = / r="([A-Z]+)/.exec(attributes)?.[1] ?? "";
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
    const type = / t="(\w+)"/.exec(attributes)?.[1] ?? "n";
    if (type === "e") return cell.replace(' t="e"', ' t="str"');
    if (formula && !value && type !== "str") {
      const marked = cell.replace(/ t="\w+"/, "").replace(">", ' t="inlineStr">');
      return marked.replace(formula, () => `<is><t>${UNCALCULATED}</t></is>`);
    }
    if (type !== "n" || !value) return cell;
    return cell.slice(0, -value.length) + exposeNumber(value, formats[Number(/ s="(\d+)"/.exec(attributes)?.[1] ?? 0)]);
  });
  return { xml, rows, columns };
}
