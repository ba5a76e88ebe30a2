import type { ReadOptions } from "../../shared/tables/read.js";
import type { ReportSettings } from "../runs/run.js";
import { deleteItem, findItem, type Key, type Page, queryAll, queryPage, updateItem } from "./table.js";

/** A named standing case, as last stored. */
export interface Network {
  name: string;
  caseId: string;
  report: ReportSettings;
  updatedAt: string;
  /** How its waste reports are to be read. */
  readOptions?: ReadOptions;
}

const PARTITION = "networks";
const keyOf = (name: string): Key => ({ pk: PARTITION, sk: name });
const everyNetwork = { where: "#pk = :pk", values: { ":pk": PARTITION } };

export const findNetwork = (name: string): Promise<Network | undefined> => findItem(keyOf(name));

export const deleteNetwork = (name: string): Promise<void> => deleteItem(keyOf(name));

export async function storeNetwork({ name, caseId, report, updatedAt }: Network): Promise<Network> {
  const stored = await updateItem<Network>(keyOf(name), {
    set: "#name = :name, #caseId = :caseId, #report = :report, #updatedAt = :now, #createdAt = if_not_exists(#createdAt, :now)",
    values: { ":name": name, ":caseId": caseId, ":report": report, ":now": updatedAt },
  });
  return stored!;
}

/** Undefined if there is no such network. */
export const storeReadOptions = (name: string, readOptions: ReadOptions): Promise<Network | undefined> =>
  updateItem(keyOf(name), {
    set: "#readOptions = :options",
    condition: "attribute_exists(#name)",
    values: { ":options": readOptions },
  });

export async function listNetworks({ limit, after }: { limit: number; after?: string }): Promise<Page<Network>> {
  const { items, next } = await queryPage<Network>({ ...everyNetwork, limit, after: after ? keyOf(after) : undefined });
  return { items, next: next?.sk };
}

export const allNetworks = (): AsyncGenerator<Network & { createdAt: string }> => queryAll(everyNetwork);
