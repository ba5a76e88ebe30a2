import { type Load, type Problem, SLACK_MINUTES, soloKm, type TruckKind } from "./problem.js";

/** 72 MB of distances. Beyond it they are worked out each time. */
const MOST_TABLED_PLACES = 3000;
const NEIGHBOURS = 100;

/** A problem made ready for the search: its places numbered from 0, centres first, and its distances at hand. */
export class Instance {
  readonly loads: Load[];
  readonly kinds: TruckKind[];
  readonly centreCount: number;
  readonly minutesPerKm: number;
  readonly stopMinutes: number;
  /** For each load, whether no shift can hold it, even alone. */
  readonly beyondShift: boolean[];
  /** Steps taken so far. The search is bounded by this count and not by the clock. */
  work = 0;

  private readonly places: number[];
  private readonly table: Float64Array | undefined;
  private readonly neighbours: (Int32Array | undefined)[];

  constructor(private readonly problem: Problem) {
    const numbers = new Map<number, number>();
    const renumber = (place: number): number => numbers.get(place) ?? numbers.set(place, numbers.size).size - 1;
    for (const { centre } of problem.loads) renumber(centre);
    this.centreCount = numbers.size;
    this.loads = problem.loads.map(({ origin, centre, tonnes }) => ({
      origin: renumber(origin),
      centre: renumber(centre),
      tonnes,
    }));
    this.kinds = problem.kinds.map(({ payload, from, to, minutes, count, hired, fresh }) => {
      return { payload, from: renumber(from), to: renumber(to), minutes: minutes + SLACK_MINUTES, count, hired, fresh };
    });
    this.places = [...numbers.keys()];
    this.table = numbers.size <= MOST_TABLED_PLACES ? new Float64Array(numbers.size ** 2).fill(-1) : undefined;
    this.minutesPerKm = problem.minutesPerKm;
    this.stopMinutes = problem.stopMinutes;
    this.neighbours = this.loads.map(() => undefined);
    const fresh = this.kinds.filter((kind) => kind.fresh);
    this.beyondShift = this.loads.map((load) => fresh.every((kind) => this.soloMinutes(kind, load) > kind.minutes));
  }

  km(from: number, to: number): number {
    const tabled = this.table === undefined ? -1 : this.table[from * this.places.length + to]!;
    return tabled >= 0 ? tabled : this.measure(from, to);
  }

  soloMinutes(kind: TruckKind, load: Load): number {
    return soloKm((from, to) => this.km(from, to), kind, load) * this.minutesPerKm + 2 * this.stopMinutes;
  }

  /** The loads nearest to one, itself first. */
  nearest(load: number): Int32Array {
    this.neighbours[load] ??= this.rankNeighbours(load);
    return this.neighbours[load];
  }

  private measure(from: number, to: number): number {
    const km = this.problem.km(this.places[from]!, this.places[to]!);
    if (this.table) this.table[from * this.places.length + to] = km;
    this.work += 4;
    return km;
  }

  private rankNeighbours(load: number): Int32Array {
    const { origin, centre } = this.loads[load]!;
    const ranked: { other: number; km: number }[] = [];
    for (let other = 0; other < this.loads.length; other++) {
      const target = this.loads[other]!.origin;
      const direct = other === load ? -1 : this.km(origin, target);
      const km = direct < Infinity ? direct : this.km(origin, centre) + this.km(centre, target);
      if (ranked.length === NEIGHBOURS && km >= ranked[NEIGHBOURS - 1]!.km) continue;
      ranked.splice(ranked.findLastIndex((entry) => entry.km <= km) + 1, 0, { other, km });
      if (ranked.length > NEIGHBOURS) ranked.pop();
    }
    this.work += this.loads.length;
    return Int32Array.from(ranked, ({ other }) => other);
  }
}
