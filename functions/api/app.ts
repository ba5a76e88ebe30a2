import { OpenAPIHono } from "@hono/zod-openapi";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import * as z from "zod";
import { checkBodyIntact } from "./inputs.js";
import { found } from "./lookups.js";
import { problemResponse } from "./problem.js";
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

export const app = new OpenAPIHono<{ Bindings: { event: APIGatewayProxyEventV2 } }>();
app.onError(problemResponse);
// API Gateway hands on the path decoded, so routing it afresh could pick a route other than the one that IAM allowed.
app.all("*", ({ req, env: { event } }) => {
  const routed = ROUTES.find(({ config }) => event.routeKey === `${config.method.toUpperCase()} ${config.path}`);
  checkBodyIntact(event);
  return found(routed, "such route").answer(req, event.pathParameters ?? {});
});

for (const { config } of ROUTES) app.openAPIRegistry.registerPath(config);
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
