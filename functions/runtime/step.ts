import type { Context } from "aws-lambda";
import { InputError } from "../../shared/errors.js";
import { logger } from "./observe.js";

/** States hand on a run's id and a few flags. Its data stays in S3, as a state may hold only 256 KiB. */
export interface RunState {
  runId: string;
}

/** One branch of a Map. */
export interface PartState extends RunState {
  part: number;
}

export const partNumbers = (count: number): number[] => [...Array(count).keys()];

/** Step Functions cuts a failure's cause at 32,768 characters, and the cause holds the message twice. */
const LONGEST_MESSAGE = 6_000;

export function clip(text: string, length: number = LONGEST_MESSAGE): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

type Step = (state: never, context: Context) => Promise<unknown>;

/** What a state machine sends: the step to take, and the state to take it on. */
interface StepEvent {
  step: string;
  state: RunState;
}

/** A Lambda handler for some steps of a state machine. What a step returns is laid over the state. */
export function stepHandler(steps: Record<string, Step>): (event: StepEvent, context: Context) => Promise<RunState> {
  return async ({ step, state }, context) => {
    const keys = { runId: state.runId, step, requestId: context.awsRequestId };
    logger.info("Step started", keys);
    try {
      return { ...state, ...((await steps[step]!(state as never, context)) as object) };
    } catch (error) {
      const { name, message } = error as Error;
      logger[error instanceof InputError ? "warn" : "error"]("Step failed", { ...keys, error });
      throw Object.assign(new Error(clip(message)), { name });
    }
  };
}

/** The share of a Lambda's remaining time that the solver may use. The rest is for checking and storing its result. */
const SOLVER_SHARE = 0.8;

export function timeLimit(context: Context): { timeLimitSeconds: number } {
  return { timeLimitSeconds: (SOLVER_SHARE * Math.max(0, context.getRemainingTimeInMillis())) / 1000 };
}
