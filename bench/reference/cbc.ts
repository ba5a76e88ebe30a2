import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Linear, Minimiser, Sum } from "./linear.js";

export const hasCbc = (): boolean => spawnSync("cbc", ["-quit"]).status === 0;

/** In free MPS form. It serves models whose rows have one bound or two equal ones, and that have no binaries. */
function mps(linear: Linear, objective: Sum): string {
  const entries = Array.from(linear.costs(objective), (cost, column) => [` C${column} COST ${cost}`]);
  for (const [row, { sum }] of linear.rows.entries()) {
    for (const [at, column] of sum.indices.entries()) entries[column]!.push(` C${column} R${row} ${sum.values[at]}`);
  }
  return [
    "NAME reference FREE\nROWS\n N COST",
    ...linear.rows.map(({ lower, upper }, row) => ` ${lower === upper ? "E" : upper < Infinity ? "L" : "G"} R${row}`),
    "COLUMNS",
    ...entries.flat(),
    "RHS",
    ...linear.rows.map(({ lower, upper }, row) => ` RHS R${row} ${upper < Infinity ? upper : lower}`),
    "BOUNDS",
    ...linear.columns.flatMap(({ upper }, column) => (upper < Infinity ? [` UP BOUND C${column} ${upper}`] : [])),
    "ENDATA\n",
  ].join("\n");
}

/** Native CBC, with each step started from the last one's basis. Only the time that it reports for solving is counted. */
export function cbcMinimiser(linear: Linear, folder: string, spent: (seconds: number) => void): Minimiser {
  const [model, basis] = [join(folder, "model.mps"), join(folder, "model.bas")];
  rmSync(basis, { force: true });
  return {
    minimise(sum) {
      writeFileSync(model, mps(linear, sum));
      const solve = existsSync(basis) ? ["-basisIn", basis, "-presolve", "off", "-primalSimplex"] : ["-dualSimplex"];
      const log = execFileSync("cbc", [model, ...solve, "-basisOut", basis], { encoding: "utf8", maxBuffer: 2 ** 26 });
      const [, optimum, seconds] = /Optimal objective (\S+) - \d+ iterations time ([\d.]+)/.exec(log) ?? [];
      if (optimum === undefined) return undefined;
      spent(Number(seconds));
      return Number(optimum);
    },
    bound: (sum, upper) => linear.row(-Infinity, sum, upper),
  };
}
