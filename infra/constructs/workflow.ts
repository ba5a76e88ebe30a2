import { Duration, Validations } from "aws-cdk-lib";
import type { Function as Lambda } from "aws-cdk-lib/aws-lambda";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { LambdaInvoke } from "aws-cdk-lib/aws-stepfunctions-tasks";
import { Construct } from "constructs";

const BACKOFF = {
  interval: Duration.seconds(2),
  backoffRate: 2,
  maxDelay: Duration.minutes(1),
  jitterStrategy: sfn.JitterType.FULL,
};

/** The first that matches an error applies. */
const RETRIES: sfn.RetryProps[] = [
  { errors: ["InputError", "TimeLimitError"], maxAttempts: 0 },
  // A function that died may have taken 15 minutes to, and will most likely do the same again.
  {
    errors: ["Sandbox.Timedout", "Runtime.OutOfMemory", "Runtime.ExitError", "Lambda.Unknown", sfn.Errors.TIMEOUT],
    maxAttempts: 1,
  },
  // A small account runs few Lambdas at once, so a turn may be long in coming.
  { errors: ["Lambda.TooManyRequestsException"], maxAttempts: 60, ...BACKOFF },
  { errors: [sfn.Errors.ALL], maxAttempts: 5, ...BACKOFF },
];

export interface WorkflowProps {
  stateMachineName: string;
  finish: Lambda;
}

/** The parts of a state machine for one kind of run. Every path through it ends in Finish, which records the run's end. */
export class Workflow extends Construct {
  readonly finish: LambdaInvoke;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: WorkflowProps,
  ) {
    super(scope, id);
    this.finish = this.task("Finish", props.finish, "finish");
    this.finish.next(
      new sfn.Choice(this, "Did it succeed?")
        .when(sfn.Condition.stringEquals("$.status", "succeeded"), new sfn.Succeed(this, "Succeeded"))
        .otherwise(new sfn.Fail(this, "Failed", { error: "RunFailed", cause: "The run's record says why." })),
    );
  }

  /** Calls one step of a function on the state, with retries. */
  task(name: string, lambdaFunction: Lambda, step: string): LambdaInvoke {
    const task = new LambdaInvoke(this, name, {
      lambdaFunction,
      payload: sfn.TaskInput.fromObject({ step, state: sfn.JsonPath.entirePayload }),
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
      taskTimeout: sfn.Timeout.duration(lambdaFunction.timeout!.plus(Duration.minutes(1))),
    });
    for (const retry of RETRIES) task.addRetry(retry);
    return task;
  }

  /** Sends a state's failure to Finish. */
  guard<State extends LambdaInvoke | sfn.Map | sfn.DistributedMap>(state: State): State {
    state.addCatch(this.finish, { resultPath: "$.caught" });
    return state;
  }

  step(name: string, lambdaFunction: Lambda, step: string): LambdaInvoke {
    return this.guard(this.task(name, lambdaFunction, step));
  }

  deploy(start: sfn.IChainable, timeout: Duration): void {
    const { stateMachineName } = this.props;
    const machine = new sfn.StateMachine(this, "Machine", {
      stateMachineName,
      definitionBody: sfn.DefinitionBody.fromChainable(start),
      timeout,
    });
    Validations.of(machine).acknowledge(
      {
        id: "AwsSolutions-SF1",
        reason: "A standard workflow keeps its whole history for 90 days, and each step logs itself.",
      },
      {
        id: "AwsSolutions-SF2",
        reason: "An execution's history and the run id in every log line already trace a run.",
      },
      {
        id: "AwsSolutions-IAM5",
        reason: "The wildcards cover a named function's versions, or the machine's own executions.",
      },
    );
  }
}
