import * as z from "zod";
import { submit } from "../runs/submit.js";
import { digest } from "../runtime/digest.js";
import { trueKey } from "../store/inbox.js";

const objectCreatedSchema = z.object({
  time: z.iso.datetime(),
  detail: z.object({
    object: z.object({ key: z.string(), size: z.number(), "version-id": z.string(), sequencer: z.string() }),
  }),
});

/** Folder markers, and what Office and file managers leave beside people's files. */
const NOT_A_REPORT = /\/(|\.[^/]*|~\$[^/]*|Thumbs\.db|desktop\.ini)$/i;

/** A file under inbox/NETWORK/DATE/ replans that day. */
export async function handler(event: unknown): Promise<void> {
  const { time, detail } = objectCreatedSchema.parse(event);
  const { size, "version-id": versionId, sequencer } = detail.object;
  const key = await trueKey(detail.object.key, versionId);
  if (NOT_A_REPORT.test(key)) return;
  // A Mac may write a folder's accents as separate marks.
  const [, network = "", date = ""] = key.normalize().split("/").slice(0, -1);
  const file = { key, versionId, bytes: size, time, sequencer };
  await submit(digest("upload", key, versionId), "upload", { kind: "day", network, date, file });
}
