import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import type { WasteFigure } from "../shared/case/day-schema.js";
import { checkFileSize } from "../shared/case/json.js";
import type { Case } from "../shared/case/schema.js";
import { inputError } from "../shared/errors.js";
import type { NamedBytes } from "../shared/files.js";
import { type ReadOptions, readCase, readWaste } from "../shared/tables/read.js";

export type ReadFlags = ReadOptions;

export function withReadOptions(command: Command): Command {
  return command;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder.",
  ENOTDIR: "a part of this path is a file; expected a folder.",
  EISDIR: "this is a folder; expected a file.",
  EACCES: "permission denied.",
};

/** Runs a file operation. What the system refuses is the user's to mend, so it becomes an InputError. */
export async function atPath<T>(path: string, operation: (path: string) => Promise<T>): Promise<T> {
  try {
    return await operation(path);
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw inputError(path, REASONS[code] ?? message);
  }
}

export async function loadFile(path: string): Promise<NamedBytes> {
  checkFileSize(path, (await atPath(path, (file) => stat(file))).size);
  return { name: path, bytes: await atPath(path, (file) => readFile(file)) };
}

function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}

export async function loadCase(path: string, flags: ReadFlags): Promise<Case> {
  const isFolder = (await atPath(path, (file) => stat(file))).isDirectory();
  const paths = isFolder ? (await atPath(path, (folder) => readdir(folder))).map((name) => join(path, name)) : [path];
  const result = await readCase(await Promise.all(paths.map(loadFile)), flags);
  printNotes(result.notes);
  return result.case;
}

export async function loadWaste(path: string, standing: Case, flags: ReadFlags): Promise<WasteFigure[]> {
  const { waste, notes } = await readWaste(await loadFile(path), standing, flags);
  printNotes(notes);
  return waste;
}
