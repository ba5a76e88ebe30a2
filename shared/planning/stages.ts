import { methodOf, settingsOf } from "../case/effective.js";
import type { PhaseNumber } from "../case/fields.js";
import { asCase } from "../case/parse.js";
import type { Case } from "../case/schema.js";
import { routePhase } from "../dispatch/route-phase.js";
import { TimeLimitError } from "../errors.js";
import type { Plan } from "../plan/schema.js";
import { checkPlan } from "../verify/check-plan.js";
import { assemble } from "./assemble.js";
import { planningDay } from "./day.js";
import type { Session } from "./lp/optimise.js";
import type { PlanOptions } from "./options.js";
import { needsCoordination, type PhaseResult } from "./phase-result.js";
import { Planner } from "./planner.js";
import { findRemedies } from "./remedies/search.js";
import { timeShares, withSession } from "./session.js";

function withTours(
  dayCase: Case,
  phase: PhaseNumber,
  result: PhaseResult,
  session: Session,
  phase1?: PhaseResult,
): PhaseResult {
  if (!settingsOf(dayCase, phase).dispatch) return result;
  const { notices, ...routed } = routePhase({
    dayCase,
    phase,
    shipments: result.plan.shipments,
    phase1Tours: phase1?.plan.tours,
    deadline: session.deadline,
    onProgress: session.onProgress,
  });
  return { ...result, plan: { ...result.plan, ...routed }, notices: [...result.notices, ...notices] };
}

/**
 * Plans the day's transport from sources to transfer centres.
 * @throws InputError, TimeLimitError
 */
export async function planPhase1(standing: Case, options: PlanOptions = {}): Promise<PhaseResult> {
  const { input, previous } = planningDay(standing, options);
  return withSession(options, (session) =>
    withTours(input, 1, new Planner(input, session, previous).phase1(methodOf(input.phase1)), session),
  );
}

/**
 * Plans how what phase 1 delivered goes on to disposal centres.
 * @throws InputError, TimeLimitError
 */
export async function planPhase2(standing: Case, phase1: PhaseResult, options: PlanOptions = {}): Promise<PhaseResult> {
  const { input, previous } = planningDay(standing, options);
  return withSession(options, (session) => {
    const result = new Planner(input, session, previous).phase2(phase1, methodOf(input.phase2));
    return withTours(input, 2, result, session, phase1);
  });
}

export { needsCoordination };

/**
 * Plans phase 1 again, among the choices that phase 2 can complete best. Plan phase 2 again from the result.
 * Undefined if phase 1's choice is not what holds phase 2 back, or if the time runs out before that is known.
 * @throws InputError
 */
export async function coordinate(
  standing: Case,
  phase1: PhaseResult,
  phase2: PhaseResult,
  options: PlanOptions = {},
): Promise<PhaseResult | undefined> {
  if (!needsCoordination(phase1, phase2)) return undefined;
  const { input, previous } = planningDay(standing, options);
  return withSession(options, (session) => {
    try {
      const result = new Planner(input, session, previous).coordinate(phase2, methodOf(input.phase1));
      return result && withTours(input, 1, result, session);
    } catch (error) {
      if (!(error instanceof TimeLimitError)) throw error;
      return undefined;
    }
  });
}

/**
 * Joins the phases into a plan, finds remedies for any shortfall, and has the checker pass the result.
 * @throws InputError
 */
export async function aggregate(
  standing: Case,
  phase1: PhaseResult,
  phase2: PhaseResult,
  options: PlanOptions = {},
): Promise<Plan> {
  const today = planningDay(standing, options);
  const shortfalls = [...phase1.shortfalls, ...phase2.shortfalls];
  const remedies =
    shortfalls.length > 0 ? await withSession(options, (session) => findRemedies(today, shortfalls, session)) : [];
  const result = assemble(today, phase1, phase2, remedies);
  const violations = checkPlan(today.standing, result);
  if (violations.length > 0) {
    throw new Error(
      `The plan failed its check and was withheld:\n${violations
        .slice(0, 10)
        .map(({ message }) => message)
        .join("\n")}`,
    );
  }
  return result;
}

/**
 * Plans a day from start to finish. The result has passed `checkPlan`.
 * @throws InputError, TimeLimitError
 */
export async function plan(unchecked: Case, options: PlanOptions = {}): Promise<Plan> {
  const standing = asCase(unchecked);
  const share = timeShares(options);
  let phase1 = await planPhase1(standing, share(0.7));
  let phase2 = await planPhase2(standing, phase1, share(0.7));
  const coordinated = await coordinate(standing, phase1, phase2, share(0.6));
  if (coordinated) [phase1, phase2] = [coordinated, await planPhase2(standing, coordinated, share(0.8))];
  return aggregate(standing, phase1, phase2, share(1));
}
