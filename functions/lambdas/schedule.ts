import { submit } from "../runs/submit.js";
import { localClock } from "../runtime/calendar.js";
import { digest } from "../runtime/digest.js";

/** Starts the day's province run. The date is that of the time set, however late or often the call comes. */
export async function handler({ scheduledTime }: { scheduledTime: string }): Promise<void> {
  const { date } = localClock(new Date(scheduledTime));
  await submit(digest("schedule", date), "schedule", { kind: "province", date });
}
