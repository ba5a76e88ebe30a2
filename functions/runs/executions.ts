import {
  DescribeExecutionCommand,
  ExecutionAlreadyExists,
  ExecutionDoesNotExist,
  type ExecutionStatus,
  SFNClient,
  StartExecutionCommand,
} from "@aws-sdk/client-sfn";
import { CLIENT_OPTIONS, environment } from "../runtime/environment.js";
import type { Workflow } from "../runtime/signals.js";
import type { RunState } from "../runtime/step.js";
import type { Run, Task } from "./run.js";

const client = new SFNClient(CLIENT_OPTIONS);

const WORKFLOWS: Record<Task["kind"], Workflow> = { case: "plan", day: "plan", study: "study", province: "province" };

const machineOf = ({ task }: Run): string => environment("STATE_MACHINE_PREFIX") + WORKFLOWS[task.kind];

/** An execution has its run's id for a name, and Step Functions runs a name only once. */
export async function startExecution(run: Run): Promise<void> {
  const input = JSON.stringify({ runId: run.id } satisfies RunState);
  try {
    await client.send(new StartExecutionCommand({ stateMachineArn: machineOf(run), name: run.id, input }));
  } catch (error) {
    if (!(error instanceof ExecutionAlreadyExists)) throw error;
  }
}

/** Undefined if the run has not been started. */
export async function executionStatus(run: Run): Promise<ExecutionStatus | undefined> {
  const executionArn = `${machineOf(run).replace(":stateMachine:", ":execution:")}:${run.id}`;
  try {
    return (await client.send(new DescribeExecutionCommand({ executionArn }))).status;
  } catch (error) {
    if (error instanceof ExecutionDoesNotExist) return undefined;
    throw error;
  }
}
