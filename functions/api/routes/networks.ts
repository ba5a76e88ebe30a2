import * as z from "zod";
import { readOptionsSchema } from "../../../shared/tables/options.js";
import { languageSchema, networkName } from "../../runs/run.js";
import { keys } from "../../store/keys.js";
import { deleteNetwork, listNetworks, type Network, storeNetwork, storeReadOptions } from "../../store/networks.js";
import {
  caseBody,
  caseDocument,
  fileQuery,
  readBody,
  reportQuery,
  reportSettings,
  sentFiles,
  storeCase,
} from "../inputs.js";
import { found, knownNetwork, networkParams } from "../lookups.js";
import { documentReply, limitQuery, pageOf, sendDocument } from "../replies.js";
import { jsonBody, route } from "../route.js";

const networkViewSchema = z
  .object({
    name: z.string(),
    updatedAt: z.iso.datetime(),
    language: languageSchema.optional(),
    hasOutline: z.boolean(),
    readOptions: readOptionsSchema.optional(),
    notes: z.array(z.string()).optional().describe("On storing: what the reader made of the case"),
  })
  .meta({ id: "Network" });

const readOptionsBody = z
  .strictObject(readOptionsSchema.shape)
  .refine((options) => JSON.stringify(options).length <= 10_000, "at most 10,000 characters of options");

function viewOf({ name, updatedAt, report, readOptions }: Network): z.infer<typeof networkViewSchema> {
  return { name, updatedAt, language: report.language, hasOutline: report.outlineId !== undefined, readOptions };
}

export const networkRoutes = [
  route({
    method: "put",
    path: "/networks/{network}",
    operationId: "storeNetwork",
    summary: "Store a network, or replace its case and report settings",
    params: networkParams,
    query: { ...fileQuery, ...reportQuery },
    body: caseBody,
    reply: { status: 200, description: "The network", schema: networkViewSchema },
    async handle({ request, params, query }) {
      const report = await reportSettings(query);
      const { caseId, notes } = await storeCase(await sentFiles(request, query.upload), query);
      const network = await storeNetwork({ name: params.network, caseId, report, updatedAt: new Date().toISOString() });
      return { ...viewOf(network), notes };
    },
  }),
  route({
    method: "get",
    path: "/networks",
    operationId: "listNetworks",
    summary: "List networks by name",
    query: { ...limitQuery, after: networkName.optional() },
    reply: { status: 200, description: "A page of networks", schema: pageOf(networkViewSchema) },
    async handle({ query }) {
      const { items, next } = await listNetworks(query);
      return { items: items.map(viewOf), next };
    },
  }),
  route({
    method: "get",
    path: "/networks/{network}",
    operationId: "getNetwork",
    summary: "Get a network's settings",
    params: networkParams,
    reply: { status: 200, description: "The network", schema: networkViewSchema },
    handle: async ({ params }) => viewOf(await knownNetwork(params.network)),
  }),
  route({
    method: "get",
    path: "/networks/{network}/case",
    operationId: "getNetworkCase",
    summary: "Get a network's standing case",
    params: networkParams,
    reply: documentReply("The case", caseDocument),
    handle: async ({ params }) => sendDocument(keys.input((await knownNetwork(params.network)).caseId)),
  }),
  route({
    method: "put",
    path: "/networks/{network}/read-options",
    operationId: "setReadOptions",
    summary: "Say how to read a network's waste reports, where they do not speak for themselves",
    params: networkParams,
    body: jsonBody(readOptionsBody),
    reply: { status: 200, description: "The network", schema: networkViewSchema },
    async handle({ request, params }) {
      const network = await storeReadOptions(params.network, await readBody(request, readOptionsBody));
      return viewOf(found(network, `network named "${params.network}"`));
    },
  }),
  route({
    method: "delete",
    path: "/networks/{network}",
    operationId: "deleteNetwork",
    summary: "Stop planning a network. Its days, runs and files stay",
    params: networkParams,
    reply: { status: 204, description: "There is now no such network" },
    async handle({ params }) {
      await deleteNetwork(params.network);
      return new Response(null, { status: 204 });
    },
  }),
];
