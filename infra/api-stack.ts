import { CfnOutput, Stack } from "aws-cdk-lib";
import { AccessLogFormat } from "aws-cdk-lib/aws-apigateway";
import { HttpApi, type HttpMethod, HttpStage, LogGroupLogDestination } from "aws-cdk-lib/aws-apigatewayv2";
import { HttpIamAuthorizer } from "aws-cdk-lib/aws-apigatewayv2-authorizers";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import type { Construct } from "constructs";
import { ROUTES } from "../functions/api/app.js";
import { logGroup } from "./constructs/logs.js";
import { ServiceFunction } from "./constructs/service-function.js";
import type { PlanningStack } from "./planning-stack.js";

const ACCESS_LOG = {
  requestId: "$context.requestId",
  time: "$context.requestTime",
  caller: "$context.identity.userArn",
  ip: "$context.identity.sourceIp",
  method: "$context.httpMethod",
  path: "$context.path",
  status: "$context.status",
  error: "$context.integrationErrorMessage",
};

export class ApiStack extends Stack {
  constructor(scope: Construct, id: string, { service, alerts }: PlanningStack) {
    super(scope, id);
    const { name, requestsPerSecond } = service.settings;
    const { lambda } = new ServiceFunction(this, "api", service);
    const api = new HttpApi(this, "HttpApi", {
      apiName: name,
      defaultAuthorizer: new HttpIamAuthorizer(),
      createDefaultStage: false,
    });
    const integration = new HttpLambdaIntegration("Handler", lambda, { scopePermissionToRoute: false });
    for (const { config } of ROUTES) {
      api.addRoutes({ path: config.path, methods: [config.method.toUpperCase() as HttpMethod], integration });
    }
    const stage = new HttpStage(this, "Stage", {
      httpApi: api,
      autoDeploy: true,
      throttle: { rateLimit: requestsPerSecond, burstLimit: Math.ceil(5 * requestsPerSecond) },
      accessLogSettings: {
        destination: new LogGroupLogDestination(logGroup(this, "AccessLogs")),
        format: AccessLogFormat.custom(JSON.stringify(ACCESS_LOG)),
      },
    });
    alerts.alarm("ApiErrors", "The API answered with a server error.", stage.metricServerError(), { scope: this });
    new CfnOutput(this, "ApiUrl", { value: api.apiEndpoint });
    new CfnOutput(this, "ApiArn", { value: api.arnForExecuteApi(), description: "Grant execute-api:Invoke on this" });
  }
}
