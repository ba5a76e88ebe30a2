import { STATUS_CODES } from "node:http";
import * as z from "zod";
import { InputError } from "../../shared/errors.js";
import { logger } from "../runtime/observe.js";
import { clip } from "../runtime/step.js";

export const PROBLEM_TYPE = "application/problem+json";

/** RFC 9457. */
export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe("For bad input, what the command line prints"),
    errors: z.array(z.object({ place: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: "Problem" });
type Problem = z.infer<typeof problemSchema>;

export class HttpError extends Error {
  override readonly name = "HttpError";

  constructor(
    readonly status: 404 | 409 | 422,
    message: string,
  ) {
    super(message);
  }
}

/** With these bounds a problem stays far below Lambda's 6 MB, whatever the input. */
const MOST_ERRORS = 200;
const LONGEST_TEXT = 1_000;

function problemOf(error: Error): Omit<Problem, "type" | "title"> {
  if (error instanceof HttpError) return { status: error.status, detail: error.message };
  if (error instanceof InputError) {
    const errors = error.problems
      .slice(0, MOST_ERRORS)
      .map(({ place, message }) => ({ place: clip(place, LONGEST_TEXT), message: clip(message, LONGEST_TEXT) }));
    return { status: 400, detail: clip(error.message, MOST_ERRORS * LONGEST_TEXT), errors };
  }
  logger.error("Request failed", { error });
  return { status: 500, detail: "The fault is ours. Try again, with the same Idempotency-Key if you sent one." };
}

export function problemResponse(error: Error): Response {
  const problem = problemOf(error);
  const body: Problem = { type: "about:blank", title: STATUS_CODES[problem.status]!, ...problem };
  return Response.json(body, { status: problem.status, headers: { "content-type": PROBLEM_TYPE } });
}
