import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { inputError } from "../../shared/errors.js";
import type { OutputFile } from "../../shared/files.js";
import { readCase } from "../../shared/tables/read.js";
import { WORKBOOK_TYPE } from "../../shared/tables/write-table.js";
import { prepareFolder, writeFiles } from "../output.js";
import { printMessage } from "../terminal.js";

async function shipped(name: string, contentType: string): Promise<OutputFile> {
  // The package's own name leads to its root from the sources and from the bundle alike.
  const root = dirname(createRequire(import.meta.url).resolve("medhaul/package.json"));
  return { name, contentType, bytes: await readFile(join(root, "examples", "chongqing", name)) };
}

async function exampleFiles(): Promise<OutputFile[]> {
  const json = await shipped("case.json", "application/json");
  const { caseToWorkbook } = await import("../../shared/tables/case/write.js");
  const workbook = await caseToWorkbook((await readCase([json])).case);
  return [
    json,
    { name: "case.xlsx", contentType: WORKBOOK_TYPE, bytes: workbook },
    await shipped("README.md", "text/markdown"),
  ];
}

async function writeExample(folder: string): Promise<void> {
  const files = await exampleFiles();
  const taken = files.map(({ name }) => name).filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0) {
    throw inputError(folder, `nothing was written, as it would replace ${taken.join(", ")}. Choose a new folder.`);
  }
  await prepareFolder(folder);
  await writeFiles(folder, files);
  printMessage(`Both hold the same case. Edit either, and plan it: medhaul plan "${join(folder, "case.xlsx")}"`);
}

export function addExampleCommand(program: Command): void {
  program
    .command("example")
    .description("write the Chongqing example as JSON and as a workbook, to edit")
    .argument("<dir>", "a folder for it")
    .action(writeExample);
}
