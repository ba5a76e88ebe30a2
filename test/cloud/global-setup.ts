import { synthesize } from "./harness/synthesize.ts";

/** One synthesis serves every test file. */
export default function setup({ provide }) {
  provide("assembly", synthesize());
}
