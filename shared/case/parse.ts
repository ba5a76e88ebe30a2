import { InputError } from "../errors.js";
import { dispatchFaults } from "./dispatch-checks.js";
import { draftOf } from "./draft.js";
import { phaseFaults } from "./phase-checks.js";
import { CASE_FORMAT, type Case, caseSchema } from "./schema.js";
import { siteFaults } from "./site-checks.js";
import { sizeFaults } from "./size-checks.js";
import { type Locate, laterFormat, placeFaults, validate } from "./validate.js";

const parsed = new WeakSet<object>();

/**
 * Checks a case's shape, and that its parts agree.
 * @throws InputError with every problem at once.
 */
export function parseCase(input: unknown, locate?: Locate): Case {
  const draft = draftOf(input);
  const place = { subject: "the case", locate };
  const refusals = [...laterFormat(input, CASE_FORMAT), ...sizeFaults(draft)];
  if (refusals.length > 0) throw new InputError(placeFaults(input, { ...place, faults: refusals }));
  const faults = [...siteFaults(draft), ...phaseFaults(draft, 1), ...phaseFaults(draft, 2), ...dispatchFaults(draft)];
  const result = validate(caseSchema, input, { ...place, faults });
  parsed.add(result);
  return result;
}

/** Parses a case unless it came from `parseCase`, since a type does not stop a program passing raw JSON. */
export function asCase(input: Case): Case {
  return parsed.has(input) ? input : parseCase(input);
}
