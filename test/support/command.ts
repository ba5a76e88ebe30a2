import { vi } from "vitest";
import { runProgram } from "../../cli/program.js";

/** Runs the command in this process. */
export async function medhaul(...words) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  await runProgram(["node", "medhaul", ...words]);
  const code = process.exitCode ?? 0;
  process.exitCode = undefined;
  for (const spy of spies) spy.mockRestore();
  return { ...output, code };
}
