import { reviseDay } from "../days/revise.js";
import type { Job } from "../runs/job.js";
import type { CaseTask, DayTask } from "../runs/run.js";
import { type RunState, stepHandler } from "../runtime/step.js";
import { once } from "../store/documents.js";
import { keys } from "../store/keys.js";
import { readRun } from "../store/runs.js";

async function jobOf(runId: string): Promise<Job> {
  const { task, ...run } = await readRun<CaseTask | DayTask>(runId);
  if (task.kind === "day") return reviseDay({ ...run, task });
  return { caseId: task.caseId, date: task.date, report: task.report };
}

async function prepare({ runId }: RunState): Promise<void> {
  await once(keys.job(runId), () => jobOf(runId));
}

export const handler = stepHandler({ prepare });
