#!/usr/bin/env node
import { runProgram } from "./program.js";

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// There is no SIGINT handler on purpose: the solver blocks the thread, and only the default action can stop it at once.
await runProgram(process.argv);
