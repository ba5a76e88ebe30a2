import type { DayChanges, WasteFigure } from "../case/day-schema.js";
import type { Plan } from "../plan/schema.js";

/** Give the same options to each stage of one plan. */
export interface PlanOptions {
  /** The day to plan, as YYYY-MM-DD. Defaults to the later of the case's date and the previous plan's. */
  date?: string;
  /** The day's reported tonnes. A source that is not in it keeps the case's figure. */
  waste?: WasteFigure[];
  /** Closures, broken trucks and committed shipments for this day alone. */
  changes?: DayChanges;
  /**
   * An earlier day's plan hands on what it left waiting. The same day's plan hands on its reports, changes and
   * opening backlog, and is preferred among equally good plans.
   */
  previous?: Plan;
  /** An earlier day's plan to take the backlog from afresh, when `previous` is of the same day. */
  earlierDay?: Plan;
  /** For this call. When it passes, the best valid plan so far is returned, marked `time-limit`. */
  timeLimitSeconds?: number;
  /** Called synchronously and often, with a few words on the work in hand. */
  onProgress?: (activity: string) => void;
}
