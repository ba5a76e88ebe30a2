// Everything here is a promise to other programs, so add to it only on purpose.

export type { DayChanges, WasteFigure } from "./case/day-schema.js";
export type { Objective, Shipment } from "./case/fields.js";
export { parseCase } from "./case/parse.js";
export { type Case, caseSchema } from "./case/schema.js";
export { InputError, type Problem, TimeLimitError } from "./errors.js";
export { parsePlan } from "./plan/parse.js";
export type { Plan } from "./plan/schema.js";
export type { PlanOptions } from "./planning/options.js";
export type { PhaseResult } from "./planning/phase-result.js";
export { aggregate, coordinate, plan, planPhase1, planPhase2 } from "./planning/stages.js";
export { planFiles } from "./report/files.js";
export { runStudy } from "./studies/run.js";
export type { Study, StudyRequest } from "./studies/schema.js";
export { readCase, readWaste } from "./tables/read.js";
export { checkPlan } from "./verify/check-plan.js";
export type { Violation } from "./verify/violation.js";
