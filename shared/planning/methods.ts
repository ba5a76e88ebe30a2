import type { FullMethod } from "../case/effective.js";
import { OBJECTIVES, type Objective } from "../case/fields.js";
import type { Weights } from "../case/schema.js";
import type { Descent } from "./descent.js";
import { type Goal, goalOf, senseOf } from "./lp/goal.js";
import { sumOf } from "./tonnes.js";

/** A part of a method. Equal keys after equal stages give equal results, which lets the studies share work. */
export type Stage = { key: string; run: (descent: Descent) => void };

/** Ties are broken in this order. Benefit is last because it grows with distance. */
const TIE_ORDER: readonly Objective[] = ["infection", "environment", "cost", "benefit"];

/** A range narrower than this share of its values is rounding. */
const NO_RANGE = 1e-7;

/** The legs whose objectives the method adds up: one, or both in single-phase planning. */
type Legs = readonly number[];

const goalFor = (objective: Objective, legs: Legs, sign = 1): Goal =>
  goalOf({ [objective]: sign * senseOf(objective) }, legs);

/** The objective's best value, or with `sign` -1 its worst, committed shipments included. */
function extreme(descent: Descent, objective: Objective, legs: Legs, sign = 1): number {
  const value = descent.minimise(goalFor(objective, legs, sign), `${sign > 0 ? "best" : "worst"} ${objective}`);
  const committed = sumOf(legs, (leg) => descent.programme.legs[leg]!.leg.committed.objectives[objective]);
  return sign * senseOf(objective) * value + committed + 0;
}

/** Section 4.1. */
function lexicographicStages(priority: readonly Objective[], tolerance: number, legs: Legs): Stage[] {
  return priority.map((objective, step) => ({
    key: step === 0 ? objective : `${tolerance} ${objective}`,
    run: (descent) => {
      const steps = descent.trace.steps ?? [];
      if (step > 0) descent.keep(tolerance * Math.abs(steps.at(-1)!.optimum));
      descent.trace = { steps: [...steps, { objective, optimum: extreme(descent, objective, legs) }] };
      descent.noteWorths(objective);
    },
  }));
}

/** Section 4.2, eq. 26. */
function minimiseWeighted(descent: Descent, weights: Weights, legs: Legs): void {
  const objectives = OBJECTIVES.filter((objective) => weights[objective] !== undefined);
  // Minima have short hauls and maxima long ones. Each kind is quick to reach from its like.
  const longHauls = descent.copy();
  const ranges = objectives.map((objective) => ({
    objective,
    min: extreme(descent, objective, legs, senseOf(objective)),
    max: extreme(longHauls, objective, legs, -senseOf(objective)),
  }));
  descent.trace = { ranges: Object.fromEntries(ranges.map(({ objective, min, max }) => [objective, { min, max }])) };
  const scaled = ranges
    .filter(({ min, max }) => max - min > NO_RANGE * Math.max(Math.abs(min), Math.abs(max)) + 1e-12)
    .map(({ objective, min, max }) => [objective, (senseOf(objective) * weights[objective]!) / (max - min)]);
  descent.minimise(goalOf(Object.fromEntries(scaled), legs), "weighted sum");
  descent.noteWorths("score");
}

/** Among equally good plans, finds one in which no objective can be improved for free. */
function breakTies(descent: Descent, objectives: Iterable<Objective>, legs: Legs): void {
  descent.keep();
  for (const objective of objectives) {
    if (descent.programme.decided) return;
    descent.minimise(goalFor(objective, legs), `ties by ${objective}`);
    descent.keep();
  }
}

export function methodStages(method: FullMethod, legs: Legs): Stage[] {
  if (method.kind === "weighted") {
    return [
      { key: JSON.stringify(method.weights), run: (descent) => minimiseWeighted(descent, method.weights, legs) },
      { key: "ties", run: (descent) => breakTies(descent, TIE_ORDER, legs) },
    ];
  }
  const { priority, tolerance } = method;
  // Whatever is held at its optimum has no tie left to break.
  const held = tolerance === 0 ? priority : priority.slice(-1);
  const open = [...new Set([...priority, ...TIE_ORDER])].filter((objective) => !held.includes(objective));
  return [
    ...lexicographicStages(priority, tolerance, legs),
    { key: "ties", run: (descent) => breakTies(descent, open, legs) },
  ];
}
