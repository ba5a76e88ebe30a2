import { readJson } from "../shared/case/json.js";
import { InputError } from "../shared/errors.js";
import { parsePlan } from "../shared/plan/parse.js";
import type { Plan } from "../shared/plan/schema.js";
import { loadFile } from "./read-input.js";

export async function loadPlan(path: string): Promise<Plan> {
  const json = readJson(await loadFile(path));
  try {
    return parsePlan(json);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Two files are in play, so say which.
    throw new InputError(error.problems.map((problem) => ({ ...problem, place: `${path}, ${problem.place}` })));
  }
}
