import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { benchHardDays, benchNational, benchProvince } from "./large.js";
import { benchRouting } from "./routing.js";
import { benchMemory, benchPaperSize, benchStudies } from "./small.js";

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });

const SECTIONS: Record<string, () => unknown> = {
  paper: benchPaperSize,
  studies: benchStudies,
  memory: benchMemory,
  province: benchProvince,
  national: benchNational,
  hard: benchHardDays,
  routing: () => benchRouting(positionals[0]),
};

const chosen = values.only?.split(",") ?? Object.keys(SECTIONS);
if (chosen.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`Usage: npm run bench -- [--only ${Object.keys(SECTIONS).join(",")}] [CVRP_FOLDER]`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`);
for (const name of chosen) await SECTIONS[name]!();
