import { AT_LOWER } from "../../solver/highs.js";
import { arcVariable } from "./arcs.js";
import type { Prices } from "./pricing.js";
import { NO_ARC, type Origin, type Programme, type Variable } from "./programme.js";

const T = (globalThis as any).TUNE ?? {};

/** The best few arcs of one origin that are not yet variables, at most one for each link. */
class Shortlist {
  readonly arcs: Int32Array;
  readonly costs: Float64Array;
  count = 0;
  private origin!: Origin;
  private types = 1;

  constructor(
    private readonly size: number,
    private readonly tolerance: number,
  ) {
    this.arcs = new Int32Array(size + 1);
    this.costs = new Float64Array(size + 1);
  }

  start(origin: Origin, types: number): void {
    this.origin = origin;
    this.types = types;
    this.count = 0;
  }

  readonly offer = (arc: number, reducedCost: number): number => {
    const { arcs, costs, types, tolerance } = this;
    const type = arc % types;
    const link = arc - type;
    // Among equal truck types, the usual one goes first.
    const cost = type === this.origin.usualType ? reducedCost : reducedCost + tolerance / 2;
    let wanted = true;
    for (const known of this.origin.variables) {
      if (known.arc >= link && known.arc < link + types && known.upper === Infinity) {
        if (known.arc === arc || Math.abs(known.reducedCost - reducedCost) < tolerance) wanted = false;
      }
    }
    if (wanted) {
      let at = this.count;
      for (let index = 0; index < this.count; index++) if (arcs[index]! - (arcs[index]! % types) === link) at = index;
      if (at === this.count || cost < costs[at]!) {
        if (at === this.count && this.count < this.size) this.count++;
        for (; at > 0 && costs[at - 1]! > cost; at--) {
          arcs[at] = arcs[at - 1]!;
          costs[at] = costs[at - 1]!;
        }
        arcs[at] = arc;
        costs[at] = cost;
      }
    }
    return this.count < this.size ? Infinity : costs[this.size - 1]!;
  };
}

const isSpare = (variable: Variable): boolean => variable.status === AT_LOWER && variable.value === 0;

/**
 * Chooses the variables for the next round. Returns false, and changes nothing, if the solution is optimal.
 */
export function sift(programme: Programme, prices: Prices, tolerance: number, mayDrop: boolean): boolean {
  const { origins } = programme;
  const budget = (T.b0 ?? 100) + (T.b1 ?? 4) * programme.rows.length + (T.b2 ?? 0) * origins.length;
  const size = Math.max(T.p ?? 1, Math.min(T.pmax ?? 8, Math.ceil(budget / origins.length)));
  const shortlist = new Shortlist(size, tolerance);
  const arcs = new Int32Array(origins.length * size);
  const costs = new Float64Array(origins.length * size).fill(Infinity);
  const ranked: number[] = [];
  let improving = 0;
  for (let index = 0; index < origins.length; index++) {
    const origin = origins[index]!;
    const types = programme.legs[origin.leg]!.truck.length;
    for (const v of origin.variables)
      if (v.arc !== NO_ARC && v.value > origin.supply / 2) origin.usualType = v.arc % types;
    shortlist.start(origin, types);
    prices.price(origin, Infinity, shortlist.offer);
    for (let rank = 0; rank < shortlist.count; rank++) {
      arcs[index * size + rank] = shortlist.arcs[rank]!;
      const cost = (costs[index * size + rank] = shortlist.costs[rank]!);
      if (rank > 0 || cost >= -tolerance) ranked.push(cost);
      else improving++;
    }
    for (const variable of origin.variables) if (isSpare(variable)) ranked.push(variable.reducedCost);
    for (const variable of origin.idle) if (variable.reducedCost < -tolerance) improving++;
  }
  T.log?.({ improving });
  if (improving === 0) return false;
  let room = Math.floor(budget + (T.b3 ?? 1) * improving);
  const cutOff = Float64Array.from(ranked).sort()[room] ?? Infinity;
  const take = (cost: number): boolean =>
    cost < cutOff + tolerance && cost < Infinity && (cost < cutOff - tolerance || room-- > 0);
  for (const c of ranked) if (c < cutOff - tolerance) room--;
  for (let index = 0; index < origins.length; index++) {
    const origin = origins[index]!;
    const woken = origin.idle.filter((variable) => variable.reducedCost < -tolerance);
    if (woken.length > 0) origin.idle = origin.idle.filter((variable) => !woken.includes(variable));
    const improves = costs[index * size]! < -tolerance;
    if (mayDrop && origin.variables.length > 1) {
      origin.variables = origin.variables.filter((variable) => {
        if (!isSpare(variable) || (!(T.x && improves) && take(variable.reducedCost))) return true;
        if (variable.upper > 0 && (variable.arc === NO_ARC || variable.upper < Infinity)) origin.idle.push(variable);
        return false;
      });
    }
    origin.variables.push(...woken);
    for (let rank = 0; rank < size; rank++) {
      if (
        (rank === 0 && improves) ||
        (!(T.y && origin.variables.length > 1 && size === 1) && take(costs[index * size + rank]!))
      ) {
        origin.variables.push(arcVariable(programme, origin, arcs[index * size + rank]!));
      }
    }
  }
  return true;
}
