// Lambda's Node runtime, in short: load the bundle, then answer each invocation.
import { parentPort, workerData } from "node:worker_threads";

// Logs share the port with answers, so an invocation's lines always arrive before its answer.
process.stdout.write = process.stderr.write = (line) => parentPort.postMessage({ line });

const handler = (await import(workerData.bundle))[workerData.handler];

parentPort.on("message", async ({ id, event, deadline }) => {
  const context = { awsRequestId: id, getRemainingTimeInMillis: () => deadline - Date.now() };
  try {
    parentPort.postMessage({ id, result: JSON.stringify((await handler(JSON.parse(event), context)) ?? null) });
  } catch ({ name, message, stack }) {
    parentPort.postMessage({ id, error: { errorType: name, errorMessage: message, trace: stack.split("\n") } });
  }
});
