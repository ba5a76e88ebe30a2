// The names by which functions, state machines, rules and alarms know each other.

export const EVENT_SOURCE = "medhaul";

export const EVENT_TYPES = {
  plan: "Plan Ready",
  study: "Study Ready",
  province: "Province Summary Ready",
  failed: "Run Failed",
} as const;

export const METRIC_NAMESPACE = "medhaul";
export type MetricName = "RunsFailed" | "RunsStuck" | "ScheduleMissed";

export type Workflow = "plan" | "study" | "province";
