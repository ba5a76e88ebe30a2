import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";
import type { MetricName } from "./signals.js";

export const logger = new Logger();
const metrics = new Metrics();

export function count(name: MetricName, value: number): void {
  metrics.singleMetric().addMetric(name, MetricUnit.Count, value);
}
