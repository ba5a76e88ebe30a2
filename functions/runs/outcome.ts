import type { OutputFile } from "../../shared/files.js";
import type { ReportOptions } from "../../shared/report/files.js";
import { environment } from "../runtime/environment.js";
import type { Current } from "../store/days.js";
import { createDocument, findDocument, readInput } from "../store/documents.js";
import { keys } from "../store/keys.js";
import { createObject } from "../store/objects.js";
import { type Ending, languageSchema, type ReportSettings } from "./run.js";

/** A run that has an outcome has done its work, and will end as a success whatever happens next. */
export interface Outcome {
  ending: Omit<Ending, "finishedAt" | "error">;
  /** Of a day's run: its claim to be the day's plan. */
  current?: Current;
}

export async function reportOptions({ language, outlineId }: ReportSettings = {}): Promise<ReportOptions> {
  return {
    language: language ?? languageSchema.parse(environment("REPORT_LANGUAGE")),
    outline: outlineId && (await readInput(outlineId)),
  };
}

export async function storeOutcome(runId: string, files: OutputFile[], outcome: Outcome): Promise<void> {
  await Promise.all(
    files.map(({ name, bytes, contentType }) => createObject(keys.result(runId, name), bytes, contentType)),
  );
  await createDocument(keys.outcome(runId), outcome);
}

export const findOutcome = (runId: string): Promise<Outcome | undefined> => findDocument(keys.outcome(runId));
