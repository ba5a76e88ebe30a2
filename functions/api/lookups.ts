import { dayIdSchema, networkName, type Run, type Task } from "../runs/run.js";
import { findNetwork, type Network } from "../store/networks.js";
import { findRun } from "../store/runs.js";
import { hexId } from "./inputs.js";
import { HttpError } from "./problem.js";

export const runParams = { runId: hexId };
export const networkParams = { network: networkName };
export const dayParams = dayIdSchema.shape;

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new HttpError(404, `There is no ${what}.`);
  return value;
}

export const knownNetwork = async (name: string): Promise<Network> =>
  found(await findNetwork(name), `network named "${name}"`);

export const knownRun = async (runId: string): Promise<Run> => found(await findRun(runId), `run ${runId}`);

/** Refuses a run that has no results, or results of another kind. */
export async function checkResults(runId: string, kinds?: Task["kind"][]): Promise<void> {
  const { task, status, ending } = await knownRun(runId);
  if (kinds?.includes(task.kind) === false) throw new HttpError(404, `This is a ${task.kind} run. See its files.`);
  if (status === "running") throw new HttpError(409, "The run has not finished yet.");
  if (status === "failed") throw new HttpError(409, `The run failed. ${ending!.error!.message}`);
}
