import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { awsError } from "./account.ts";
import { REGION } from "./template.ts";

const PAYLOAD_KIB = 6 * 1024;

/** Runs each real bundle in a thread that has the template's environment, and its role's name for an access key. */
export class Lambdas {
  /** Each line that a function wrote, parsed. */
  logs = [];
  onLog = (line) => this.logs.push(line);
  deadLetters = [];
  /** Set to stand in for the template's time-outs. */
  timeoutSeconds;
  #workers = new Map();
  #functions;

  constructor(
    readonly account,
    readonly endpoint,
  ) {
    this.#functions = new Map(account.stacks.all("Lambda::Function").map((lambda) => [lambda.arn, lambda]));
  }

  #start({ Code, Handler, Role, Environment }) {
    const [file, handler] = Handler.split(".");
    const bundle = join(this.account.stacks.assembly, `asset.${Code.S3Key.replace(".zip", "")}`, `${file}.mjs`);
    const worker = new Worker(new URL("lambda-worker.mjs", import.meta.url), {
      workerData: { bundle: pathToFileURL(bundle).href, handler },
      execArgv: [],
      env: {
        ...Environment.Variables,
        AWS_REGION: REGION,
        AWS_ENDPOINT_URL: this.endpoint,
        AWS_ACCESS_KEY_ID: Role,
        AWS_SECRET_ACCESS_KEY: "local",
        AWS_EC2_METADATA_DISABLED: "true",
        AWS_CONFIG_FILE: join(bundle, "none"),
        AWS_SHARED_CREDENTIALS_FILE: join(bundle, "none"),
      },
    });
    worker.on("message", ({ id, line, ...answer }) => {
      if (id) worker.emit(id, answer);
      else this.onLog(line.startsWith("{") ? JSON.parse(line) : { line });
    });
    // Each invocation in flight listens for the thread's errors.
    worker.setMaxListeners(0);
    return worker;
  }

  async invoke(functionArn, event) {
    const lambda = this.#functions.get(functionArn);
    if (!this.#workers.has(functionArn)) this.#workers.set(functionArn, this.#start(lambda));
    const [worker, id] = [this.#workers.get(functionArn), randomUUID()];
    const deadline = Date.now() + (this.timeoutSeconds ?? lambda.Timeout) * 1000;
    this.account.limit("A Lambda request", event, PAYLOAD_KIB);
    worker.postMessage({ id, event: JSON.stringify(event), deadline });
    const [{ result, error }] = await once(worker, id);
    if (error) throw awsError(error.errorType, JSON.stringify(error));
    return this.account.limit("A Lambda response", JSON.parse(result), PAYLOAD_KIB);
  }

  /** As Lambda does with an event: three tries, and then the dead-letter queue. */
  async invokeAsync(functionArn, event) {
    for (let attempt = 0; attempt < 3; attempt++) {
      if (
        await this.invoke(functionArn, event).then(
          () => true,
          () => false,
        )
      )
        return;
    }
    if (this.#functions.get(functionArn).DeadLetterConfig) this.deadLetters.push(event);
  }

  /** For API Gateway and EventBridge, which need the function's own permission. */
  checkPermission(functionArn, service) {
    const permissions = this.account.stacks.all("Lambda::Permission");
    if (
      permissions.some(({ FunctionName, Principal }) => FunctionName === functionArn && Principal.startsWith(service))
    )
      return;
    this.account.refuse("AccessDenied", `${service} may not invoke ${functionArn}`);
  }

  stop() {
    return Promise.all([...this.#workers.values()].map((worker) => worker.terminate()));
  }
}
