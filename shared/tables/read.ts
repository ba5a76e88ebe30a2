import type { WasteFigure } from "../case/day-schema.js";
import { readJson } from "../case/json.js";
import { parseCase } from "../case/parse.js";
import type { Case } from "../case/schema.js";
import { inputError } from "../errors.js";
import type { NamedBytes } from "../files.js";

export type ReadOptions = Record<never, never>;

export async function readCase(files: NamedBytes[], _options?: ReadOptions): Promise<{ case: Case; notes: string[] }> {
  if (files.length !== 1) throw inputError("the case", "expected one JSON file.");
  return { case: parseCase(readJson(files[0]!)), notes: [] };
}

export async function readWaste(
  file: NamedBytes,
  _standing: Case,
  _options?: ReadOptions,
): Promise<{ waste: WasteFigure[]; notes: string[] }> {
  throw inputError(file.name, "waste reports cannot be read yet.");
}
