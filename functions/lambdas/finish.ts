import type { Failure, RunStatus } from "../runs/run.js";
import { settle } from "../runs/settle.js";
import { clip, type RunState, stepHandler } from "../runtime/step.js";

/** What a state machine's Catch hands on. */
interface Caught {
  Error: string;
  Cause?: string;
}

/** A function's own error comes as JSON with an errorMessage. One from Lambda or Step Functions may be plain text. */
function messageOf(cause: string): string {
  try {
    return JSON.parse(cause).errorMessage ?? cause;
  } catch {
    return clip(cause);
  }
}

function failureOf({ Error: name, Cause = "" }: Caught): Failure {
  const message = messageOf(Cause);
  if (name === "InputError") return { kind: "input", message };
  if (name === "TimeLimitError") return { kind: "time-limit", message };
  return { kind: "internal", message: `${name}: ${message}` };
}

const NO_RESULT: Caught = { Error: "Error", Cause: "The run ended without a result." };

async function finish({ runId, caught = NO_RESULT }: RunState & { caught?: Caught }): Promise<{ status: RunStatus }> {
  return { status: (await settle(runId, failureOf(caught))).status };
}

export const handler = stepHandler({ finish });
