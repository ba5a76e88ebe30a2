import type { NamedBytes } from "../../files.js";
import type { Findings } from "../findings.js";
import type { ReadOptions } from "../options.js";
import { formOf } from "./form.js";
import { isEmpty, type Sheet } from "./sheet.js";

/** The sheets of a workbook that hold anything, or a CSV file as one sheet. Loads only the parser that it needs. */
export async function openSheets(file: NamedBytes, options: ReadOptions, findings: Findings): Promise<Sheet[]> {
  if (formOf(file) !== "workbook") return [(await import("./csv.js")).readCsv(file, options, findings)];
  const sheets = await (await import("./workbook.js")).readWorkbook(file);
  return sheets.filter(({ rows }) => rows.some((row) => !row.every(isEmpty)));
}
