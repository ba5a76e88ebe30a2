import { readJson } from "../shared/case/json.js";
import { InputError } from "../shared/errors.js";
import { loadFile } from "./read-input.js";

/** Reads a JSON file that goes with a case. Several files are in play, so each problem names this one. */
export async function loadJson<Parsed>(path: string, parse: (json: unknown) => Parsed): Promise<Parsed> {
  const json = readJson(await loadFile(path));
  try {
    return parse(json);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, place: `${path}, ${problem.place}` })));
  }
}
