// The service on this machine, to try with curl. It keeps nothing once stopped.
import { parseArgs } from "node:util";
import { startCloud } from "./harness/cloud.ts";

const { values } = parseArgs({ options: { port: { type: "string", default: "8080" } } });
const apiPort = Number(values.port);

console.error("Synthesizing the stacks…");
const cloud = await startCloud({ apiPort, awsPort: apiPort && apiPort + 1 });
cloud.lambdas.onLog = (line) => {
  if (line.level)
    console.error(
      line.level,
      line.runId ?? "",
      line.message,
      line.step ?? line.run?.status ?? "",
      line.error?.message ?? "",
    );
};
setInterval(() => cloud.events.fire("sweep", Date.now()), 60_000);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());

console.log(`API=${cloud.apiUrl}
INBOX=${cloud.inboxUrl}/inbox

curl -X PUT $API/networks/chongqing --data-binary @examples/chongqing/case.json
curl -X POST $API/networks/chongqing/days/2021-01-15/runs
curl -T waste.csv $INBOX/chongqing/2021-01-15/waste.csv
curl $API/networks/chongqing/days/2021-01-15/plan`);
