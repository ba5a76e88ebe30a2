import { inputError } from "../shared/errors.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder.",
  ENOTDIR: "a part of this path is a file; expected a folder.",
  EISDIR: "this is a folder; expected a file.",
  EEXIST: "this is a file; expected a folder.",
  EACCES: "permission denied.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
};

/** Runs a file operation. What the system refuses is the user's to mend, so it becomes an InputError. */
export async function atPath<T>(path: string, operation: (path: string) => Promise<T>, prefix = ""): Promise<T> {
  try {
    return await operation(path);
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw inputError(path, prefix + (REASONS[code] ?? message));
  }
}
