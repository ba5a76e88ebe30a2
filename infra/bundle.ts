import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const HIGHS_WASM = fileURLToPath(import.meta.resolve("highs/runtime"));

/** Writes one Lambda, with the SDK version that it was tested with, to `folder` as index.mjs. */
export function bundle(name: string, folder: string, { solves }: { solves?: boolean }): void {
  rmSync(folder, { recursive: true, force: true });
  buildSync({
    entryPoints: [fileURLToPath(new URL(`../functions/lambdas/${name}.ts`, import.meta.url))],
    outfile: join(folder, "index.mjs"),
    bundle: true,
    platform: "node",
    target: "node24",
    format: "esm",
    mainFields: ["module", "main"],
    // CommonJS dependencies call require, which a module lacks.
    banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
  });
  if (solves) copyFileSync(HIGHS_WASM, join(folder, "highs.wasm"));
}
