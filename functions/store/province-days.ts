import { findItem, type Key, updateItem } from "./table.js";

/** Points to the latest province run of a date that ended in a summary. */
interface ProvinceDay {
  runId: string;
  createdAt: string;
}

const keyOf = (date: string): Key => ({ pk: "province", sk: date });

export const findProvinceDay = (date: string): Promise<ProvinceDay | undefined> => findItem(keyOf(date));

export async function advanceProvinceDay(date: string, { runId, createdAt }: ProvinceDay): Promise<void> {
  await updateItem(keyOf(date), {
    set: "#runId = :runId, #createdAt = :createdAt",
    condition: "attribute_not_exists(#createdAt) OR #createdAt <= :createdAt",
    values: { ":runId": runId, ":createdAt": createdAt },
  });
}
