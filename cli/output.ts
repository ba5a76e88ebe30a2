import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { inputError } from "../shared/errors.js";
import type { OutputFile } from "../shared/files.js";
import type { Patience } from "../shared/planning/session.js";
import { printMessage, progressLine } from "./terminal.js";

export interface OutputFlags {
  json?: boolean;
  out?: string;
  lang: "en" | "zh";
  timeLimit?: number;
}

function seconds(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError("Expected a number of seconds above 0.");
  return Number(text);
}

export function withOutputOptions(command: Command): Command {
  return command
    .option("--json", "print the result as JSON in place of the summary")
    .option("--out <dir>", "write every output file into this folder")
    .addOption(new Option("--lang <language>", "language of the output files").choices(["en", "zh"]).default("en"))
    .option("--time-limit <seconds>", "stop then, with the best valid result so far", seconds);
}

export const patienceOf = ({ timeLimit }: OutputFlags): Patience => ({
  timeLimitSeconds: timeLimit,
  onProgress: progressLine(),
});

async function orRefuse(folder: string, write: () => Promise<unknown>): Promise<void> {
  try {
    await write();
  } catch (error) {
    throw inputError(folder, `cannot write there: ${(error as Error).message}`);
  }
}

/** Call it before the long work, so that a bad folder is refused at once. */
export async function prepareFolder(folder: string | undefined): Promise<void> {
  if (folder !== undefined) await orRefuse(folder, () => mkdir(folder, { recursive: true }));
}

/**
 * Each file appears whole or not at all, since it may replace the previous plan.
 * @param outdated Files of an earlier run that must not be taken for part of this one.
 */
export async function writeFiles(
  folder: string,
  files: readonly OutputFile[],
  outdated: readonly string[] = [],
): Promise<void> {
  await orRefuse(folder, async () => {
    for (const { name, bytes } of files) {
      const draft = join(folder, `.${name}.part`);
      await writeFile(draft, bytes);
      await rename(draft, join(folder, name));
    }
    for (const name of outdated)
      if (!files.some((file) => file.name === name)) await rm(join(folder, name), { force: true });
  });
  printMessage(`Wrote ${files.map(({ name }) => name).join(", ")} to ${folder}`);
}
