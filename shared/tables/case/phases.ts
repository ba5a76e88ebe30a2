import { type Draft, rowsOf } from "../../case/draft.js";
import type { PhaseNumber } from "../../case/fields.js";
import { PHASE_KEYS, PHASES, SITE_LISTS } from "../../case/schema.js";
import type { Findings } from "../findings.js";
import { IdMatcher } from "../rows/ids.js";
import type { Row } from "../rows/row.js";

type ById = Map<unknown, Draft>;

/** The case's sites by id, which tell the phase of a row that does not state it. */
export class Sites {
  readonly matcher: IdMatcher;
  private readonly lists: Record<(typeof SITE_LISTS)[number], ById>;

  constructor(root: Draft) {
    const byId = (list: unknown): ById => new Map(rowsOf(list).map((site) => [site.id, site]));
    this.matcher = new IdMatcher(SITE_LISTS.flatMap((list) => rowsOf(root[list])));
    this.lists = {
      sources: byId(root.sources),
      transferCentres: byId(root.transferCentres),
      disposalCentres: byId(root.disposalCentres),
    };
  }

  origin(phase: PhaseNumber, id: unknown): Draft | undefined {
    return this.lists[PHASE_KEYS[phase].origins].get(id);
  }

  /** How many of the two ends fit the phase. */
  fit(phase: PhaseNumber, from: unknown, to: unknown): number {
    return (
      Number(this.lists[PHASE_KEYS[phase].origins].has(from)) + Number(this.lists[PHASE_KEYS[phase].centres].has(to))
    );
  }

  /** Where neither phase fits, the nearer one is given, whose checks then name the unknown id. */
  phasesOf(row: Row, findings: Findings): readonly PhaseNumber[] {
    const { site, from = site, to, phase } = row.values;
    if (phase !== undefined) return statedPhases(row);
    const [first, second] = PHASES.map((each) => this.fit(each, from, to)) as [number, number];
    if (Math.min(first, second) < (site === undefined ? 2 : 1)) return second > first ? [2] : [1];
    findings.fail(row.placeOf(), "its ids fit both phases; expected a phase column that says 1, 2 or both.");
    return [];
  }
}

/** Both, where the row states none. */
export function statedPhases({ values: { phase } }: Row): readonly PhaseNumber[] {
  return phase === 1 || phase === 2 ? [phase] : PHASES;
}
