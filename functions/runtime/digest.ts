import { createHash } from "node:crypto";

/** 128 bits in hexadecimal: the same for the same parts, and safe in any key or execution name. */
export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}
