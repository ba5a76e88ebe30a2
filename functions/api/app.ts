import { OpenAPIHono } from "@hono/zod-openapi";
import * as z from "zod";
import { HttpError, problemResponse } from "./problem.js";
import { type Route, route } from "./route.js";
import { dayRoutes } from "./routes/days.js";
import { networkRoutes } from "./routes/networks.js";
import { provinceRoutes } from "./routes/province.js";
import { runRoutes } from "./routes/runs.js";
import { studyRoutes } from "./routes/studies.js";
import { uploadRoutes } from "./routes/uploads.js";

export const ROUTES: Route[] = [
  ...runRoutes,
  ...uploadRoutes,
  ...networkRoutes,
  ...dayRoutes,
  ...studyRoutes,
  ...provinceRoutes,
  route({
    method: "get",
    path: "/openapi.json",
    operationId: "getOpenApi",
    summary: "Get this document",
    reply: { status: 200, description: "OpenAPI 3.1", schema: z.unknown() },
    handle: async () => openApiDocument(),
  }),
];

export const app = new OpenAPIHono();
app.onError(problemResponse);
app.notFound(() => problemResponse(new HttpError(404, "There is no such route.")));
for (const { config, answer } of ROUTES) {
  app.openAPIRegistry.registerPath(config);
  app.on(config.method, config.path.replaceAll(/{(\w+)}/g, ":$1"), ({ req }) => answer(req));
}
app.openAPIRegistry.registerComponent("securitySchemes", "sigv4", {
  type: "apiKey",
  in: "header",
  name: "Authorization",
  description: "AWS Signature Version 4, for the service execute-api",
  "x-amazon-apigateway-authtype": "awsSigv4",
});

export function openApiDocument(): object {
  return app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: { title: "medhaul", version: "1" },
    security: [{ sigv4: [] }],
  });
}
