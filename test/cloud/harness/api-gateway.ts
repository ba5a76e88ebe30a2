import { jsonReply } from "./http.ts";

const TEXT = /^(text\/|application\/json)/;

/** An HTTP API with the template's routes and payload format 2.0. It checks no signature. */
export function apiGateway(account, lambdas) {
  const integrations = account.stacks.all("ApiGatewayV2::Integration");
  const routes = account.stacks.all("ApiGatewayV2::Route").map(({ RouteKey, Target }) => ({
    routeKey: RouteKey,
    pattern: new RegExp(`^${RouteKey.replace(/{\w+}/g, "[^/]+")}$`),
    functionArn: integrations.find(({ name }) => Target.endsWith(name)).IntegrationUri,
  }));
  for (const { functionArn } of routes) lambdas.checkPermission(functionArn, "apigateway");

  return async ({ method, url, headers, body }) => {
    const [rawPath, rawQueryString = ""] = url.split("?");
    const route = routes.find(({ pattern }) => pattern.test(`${method} ${rawPath}`));
    if (!route) return jsonReply(404, { message: "Not Found" });
    const isBase64Encoded = !TEXT.test(headers["content-type"] ?? "");
    const event = {
      version: "2.0",
      routeKey: route.routeKey,
      rawPath,
      rawQueryString,
      headers,
      requestContext: { domainName: headers.host, http: { method, path: rawPath } },
      body: body.length > 0 ? body.toString(isBase64Encoded ? "base64" : "utf8") : undefined,
      isBase64Encoded,
    };
    if (Buffer.byteLength(JSON.stringify(event)) > 6 * 2 ** 20)
      return jsonReply(413, { message: "Request Entity Too Large" });
    return lambdas.invoke(route.functionArn, event).then(
      (reply) => ({
        status: reply.statusCode,
        headers: reply.headers,
        body: Buffer.from(reply.body, reply.isBase64Encoded ? "base64" : "utf8"),
      }),
      () => jsonReply(500, { message: "Internal Server Error" }),
    );
  };
}
