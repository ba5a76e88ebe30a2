import { randomUUID } from "node:crypto";
import type { HonoRequest } from "hono";
import * as z from "zod";
import type { Task } from "../runs/run.js";
import { submit } from "../runs/submit.js";
import { runViewSchema, viewOf } from "../runs/view.js";
import { digest } from "../runtime/digest.js";
import { downloadLink } from "../store/links.js";
import { listObjects, readObject } from "../store/objects.js";
import { HttpError } from "./problem.js";

/** What every route that starts a run has in common. */
export const startsRun = {
  headers: {
    "idempotency-key": z.string().min(1).max(255).optional().describe("The same key again gives the same run"),
  },
  reply: { status: 202, description: "The run, to follow at its Location", schema: runViewSchema },
};

export async function startRun(request: HonoRequest, task: Task, notes: string[] = []): Promise<Response> {
  const run = await submit(digest("api", request.header("idempotency-key") ?? randomUUID()), "api", task);
  if (digest(run.task) !== digest(task)) {
    throw new HttpError(422, `This Idempotency-Key was used for a different request, which started the run ${run.id}.`);
  }
  const body = { ...viewOf(run), ...(notes.length > 0 && { notes }) };
  return Response.json(body, { status: 202, headers: { location: `/runs/${run.id}` } });
}

/** Lambda returns at most 6 MB, and quoting the body within its answer can double it. */
const LARGEST_INLINE = 2.5 * 2 ** 20;

export const documentReply = <Schema extends z.ZodType>(description: string, schema: Schema) => ({
  status: 200,
  description,
  schema,
  others: { 303: { description: "Above 2.5 MiB: a short-lived link to it, to follow unsigned" } },
});

export async function sendDocument(key: string): Promise<Response> {
  const [stored] = await listObjects(key);
  if (stored && stored.bytes > LARGEST_INLINE) return Response.redirect((await downloadLink(key)).url, 303);
  return new Response(new TextDecoder().decode(await readObject(key)), {
    headers: { "content-type": "application/json" },
  });
}

export const limitQuery = {
  limit: z.coerce.number().int().min(1).max(100).default(50),
};

export const pageOf = (item: z.ZodType): z.ZodType<{ items: unknown[]; next?: string }> =>
  z.object({ items: z.array(item), next: z.string().optional().describe("Pass it as `after` for the next page") });
