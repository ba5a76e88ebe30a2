import { digest } from "../runtime/digest.js";
import { keys } from "./keys.js";
import { createObject, findObject, readObject } from "./objects.js";

// A document is a JSON value in the data bucket.

const parse = <T>(bytes: Uint8Array): T => JSON.parse(new TextDecoder().decode(bytes));

export async function findDocument<T>(key: string): Promise<T | undefined> {
  const bytes = await findObject(key);
  return bytes && parse<T>(bytes);
}

export async function readDocument<T>(key: string): Promise<T> {
  return parse(await readObject(key));
}

export function createDocument(key: string, value: unknown): Promise<boolean> {
  return createObject(key, JSON.stringify(value), "application/json");
}

/** Makes a step safe to repeat: whatever the first attempt stored is what every attempt gets. */
export async function once<T>(key: string, make: () => Promise<T>): Promise<T> {
  const stored = await findDocument<T>(key);
  if (stored !== undefined) return stored;
  const value = await make();
  return (await createDocument(key, value)) ? value : readDocument(key);
}

/** Stores a checked input and returns its id, which is the same for the same content. */
export async function storeInput(value: unknown): Promise<string> {
  const inputId = digest(value);
  await createDocument(keys.input(inputId), value);
  return inputId;
}

export const readInput = <T>(inputId: string): Promise<T> => readDocument<T>(keys.input(inputId));
