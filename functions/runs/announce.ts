import { EventBridgeClient, PutEventsCommand } from "@aws-sdk/client-eventbridge";
import { CLIENT_OPTIONS, environment } from "../runtime/environment.js";
import { EVENT_SOURCE, EVENT_TYPES } from "../runtime/signals.js";
import { type Run, subjectOf } from "./run.js";
import { viewOf } from "./view.js";

const client = new EventBridgeClient(CLIENT_OPTIONS);

function eventType({ status, task }: Run): string {
  if (status === "failed") return EVENT_TYPES.failed;
  return task.kind === "case" || task.kind === "day" ? EVENT_TYPES.plan : EVENT_TYPES[task.kind];
}

/** One line for a person, as in an email. */
function summaryOf({ id, status, task, ending }: Run): string {
  const { network, date } = subjectOf(task);
  const subject = ["Run", id, network && `for ${network}`, date && `on ${date}`].filter(Boolean).join(" ");
  if (!ending?.plan) return `${subject} ${status}.`;
  const { status: verdict, shortfalls, balance } = ending.plan;
  return `${subject}: ${verdict} plan. Shortfalls: ${shortfalls}. Left waiting: ${Number(balance.waitingTonnes.toFixed(3))} t.`;
}

/** Tells EventBridge how a run ended. `superseded` marks a revision that a later one had already overtaken. */
export async function announce(run: Run, superseded: boolean): Promise<void> {
  const entry = {
    EventBusName: environment("EVENT_BUS"),
    Source: EVENT_SOURCE,
    DetailType: eventType(run),
    Detail: JSON.stringify({ ...viewOf(run), superseded, summary: summaryOf(run) }),
  };
  // PutEvents answers 200 even when it drops the entry.
  const { FailedEntryCount, Entries } = await client.send(new PutEventsCommand({ Entries: [entry] }));
  if (FailedEntryCount) throw new Error(`EventBridge refused the event: ${Entries?.[0]?.ErrorCode}`);
}
