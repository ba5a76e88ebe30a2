import type { FullMethod } from "../case/effective.js";
import type { PhaseNumber, Shipment } from "../case/fields.js";
import { type Case, PHASE_KEYS } from "../case/schema.js";
import { TimeLimitError } from "../errors.js";
import { Network } from "../network/network.js";
import type { Plan, Shortfall } from "../plan/schema.js";
import { Descent } from "./descent.js";
import { preferPrevious } from "./flows.js";
import { firstLeg, type Leg, secondLeg } from "./leg.js";
import { legResult, type Solved } from "./leg-result.js";
import { transferLots } from "./lots.js";
import { buildProgramme } from "./lp/build.js";
import { goalOf } from "./lp/goal.js";
import { OutOfTime, type Session } from "./lp/optimise.js";
import { methodStages, type Stage } from "./methods.js";
import type { PhaseResult } from "./phase-result.js";
import { differences, uncommitted } from "./revisions.js";
import { SMALLEST_SHORTFALL_TONNES, totalTonnes } from "./tonnes.js";

const SETTLE: Stage = { key: "shortfalls", run: (descent) => descent.settleShortfalls() };

export const shortTonnes = (shortfalls: readonly Shortfall[], rule: Shortfall["rule"]): number =>
  totalTonnes(shortfalls.filter((shortfall) => shortfall.rule === rule));

/** Both legs for one joint model. The second starts with only the waste that is sure to be there. */
export function jointLegs(first: Network, second: Network): [Leg, Leg] {
  return [firstLeg(first), secondLeg(second, transferLots(first.input, first.committed))];
}

/** Whether a joint model's phase 2 falls less short than this. */
function doesBetter(joint: Descent, shortfalls: readonly Shortfall[]): boolean {
  const gain = (rule: Shortfall["rule"]): number =>
    shortTonnes(shortfalls, rule) - joint.valueOf(goalOf({ [rule]: 1 }, [1]));
  const margin = SMALLEST_SHORTFALL_TONNES + 1e-9 * totalTonnes(shortfalls);
  return gain("uncollected") > margin || gain("serviceLevel") > margin;
}

const withTrace = (result: PhaseResult, { descent }: Solved): PhaseResult => {
  const { objectives, ...rest } = result.plan;
  return { ...result, plan: { objectives, ...descent.trace, ...rest } };
};

/** Plans the phases of one day's case. */
export class Planner {
  private readonly networks: Partial<Record<PhaseNumber, Network>> = {};

  /**
   * @param previous The same day's previous plan, to prefer among equally good ones.
   * @param memory Where to keep each stage, if the planner will be asked for many related plans.
   */
  constructor(
    private readonly input: Case,
    private readonly session: Session,
    private readonly previous?: Plan,
    private readonly memory?: Map<string, Descent>,
  ) {}

  private network(phase: PhaseNumber): Network {
    this.networks[phase] ??= new Network(this.input, phase);
    return this.networks[phase];
  }

  private previousOf({ network }: Leg): Shipment[] {
    return uncommitted(this.previous?.[PHASE_KEYS[network.phase].settings].shipments ?? [], network.committed);
  }

  /** Takes a descent through its stages, starting after the last one remembered. */
  private solve(name: string, legs: readonly Leg[], stages: readonly Stage[], start?: Descent): Solved {
    const root = this.memory ? JSON.stringify([name, legs.at(-1)!.lots]) : "";
    const keys = stages.map((_, last) => [root, ...stages.slice(0, last + 1).map(({ key }) => key)].join("/"));
    const known = keys.findLastIndex((key) => this.memory?.has(key));
    const descent =
      this.memory?.get(keys[known]!)?.copy() ?? start ?? new Descent(buildProgramme(legs), this.session, name);
    try {
      for (let next = known + 1; next < stages.length; next++) {
        stages[next]!.run(descent);
        this.memory?.set(keys[next]!, descent.copy());
      }
      return { descent, timedOut: false };
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      // A plan that leaves waste behind for want of time is not one to send trucks by.
      if (!descent.shortfallsSettled && descent.hasShortfall()) throw new TimeLimitError();
      return { descent, timedOut: true };
    }
  }

  /** The method's stages over the first legs of a programme, and then the pull of the previous plan. */
  private stagesOf(method: FullMethod, legs: readonly Leg[]): Stage[] {
    const stages = methodStages(method, [...legs.keys()]);
    const run = (descent: Descent): void =>
      preferPrevious(
        descent,
        legs.map((leg) => this.previousOf(leg)),
      );
    return this.previous ? [...stages, { key: "previous", run }] : stages;
  }

  private planLeg(leg: Leg, method: FullMethod): PhaseResult {
    const solved = this.solve(`Phase ${leg.network.phase}`, [leg], [SETTLE, ...this.stagesOf(method, [leg])]);
    return withTrace(legResult(solved, 0, leg, this.previousOf(leg)), solved);
  }

  private legAfter(phase1: PhaseResult): Leg {
    return secondLeg(this.network(2), transferLots(this.input, phase1.plan.shipments));
  }

  phase1(method: FullMethod): PhaseResult {
    if (this.input.mode === "single-phase") return this.singlePhase(method);
    const result = this.planLeg(firstLeg(this.network(1)), method);
    return this.previous?.coordinated ? { ...result, replacesCoordinated: true } : result;
  }

  phase2(phase1: PhaseResult, method: FullMethod): PhaseResult {
    return phase1.joint?.phase2 ?? this.planLeg(this.legAfter(phase1), method);
  }

  /** Both legs as one model, with each objective summed over both (section 5.4). */
  private singlePhase(method: FullMethod): PhaseResult {
    const legs = jointLegs(this.network(1), this.network(2));
    const solved = this.solve("Both phases", legs, [SETTLE, ...this.stagesOf(method, legs)]);
    const phase1 = legResult(solved, 0, legs[0], this.previousOf(legs[0]));
    const phase2 = legResult(solved, 1, this.legAfter(phase1), this.previousOf(legs[1]));
    return { ...phase1, joint: { trace: solved.descent.trace, phase2 } };
  }

  /** Phase 1 by its own method, among the choices that phase 2 can complete best. Undefined if that gains nothing. */
  coordinate(phase2: PhaseResult, method: FullMethod): PhaseResult | undefined {
    const legs = jointLegs(this.network(1), this.network(2));
    const { descent } = this.solve("Coordinating", legs, [SETTLE]);
    const helps = doesBetter(descent, phase2.shortfalls);
    if (!helps && !this.previous?.coordinated) return undefined;
    const solved = this.solve("Coordinating", legs, this.stagesOf(method, [legs[0]]), descent);
    const result = withTrace(legResult(solved, 0, legs[0], this.previousOf(legs[0])), solved);
    // Coordination that is no longer needed is still better than changing orders for nothing.
    const stands = (): boolean => differences(this.previous!.phase1.shipments, result.plan.shipments).length === 0;
    return helps || stands() ? { ...result, coordinated: true } : undefined;
  }
}
