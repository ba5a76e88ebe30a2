import jsonPatch, { type Operation } from "fast-json-patch";
import { caseOnDay } from "../../case/day.js";
import { parseCase } from "../../case/parse.js";
import { PHASES } from "../../case/schema.js";
import { InputError } from "../../errors.js";
import { Network } from "../../network/network.js";
import { describeRemedy } from "../../plan/messages.js";
import type { PatchOperation, Remedy, RemedyChange } from "../../plan/remedy-schema.js";
import type { Shortfall } from "../../plan/schema.js";
import type { PlanningDay } from "../day.js";
import { Descent } from "../descent.js";
import { flowsOf } from "../flows.js";
import type { Leg } from "../leg.js";
import { buildProgramme } from "../lp/build.js";
import { goalOf } from "../lp/goal.js";
import { OutOfTime, type Session } from "../lp/optimise.js";
import type { Stretch } from "../lp/programme.js";
import { jointLegs } from "../planner.js";
import { NEGLIGIBLE_TONNES } from "../tonnes.js";
import { Usage } from "../usage.js";
import { changesAllowing } from "./changes.js";
import { fullStretch, isPromising, isSameLever, type Lever, leversOf, stretchOf, withNewLinks } from "./levers.js";
import { patchOf } from "./patch.js";

const MOST_REMEDIES = 3;

/** How many sets of levers are tried. A count, not a time, so that the same case always gets the same remedies. */
const attemptsFor = (links: number): number => (links > 1_000_000 ? 1 : links > 50_000 ? 4 : 20);

/** Whether changes pull every lever that a known remedy does, and so offer nothing new. */
const pullsAllLevers = (changes: readonly Lever[], known: Remedy): boolean =>
  known.changes.every((old) => changes.some((change) => isSameLever(old, change)));

class RemedySearch {
  readonly found: Remedy[] = [];
  readonly levers: Lever[];
  readonly attempts: number;
  private readonly legs: Leg[];
  private readonly full: Required<Stretch>[];

  constructor(
    private readonly today: PlanningDay,
    shortfalls: readonly Shortfall[],
    private readonly session: Session,
  ) {
    const input = PHASES.reduce((wider, phase) => withNewLinks(wider, phase, shortfalls), today.input);
    this.legs = jointLegs(new Network(input, 1), new Network(input, 2));
    this.full = this.legs.map(({ network }) => fullStretch(network, today));
    this.levers = this.legs.flatMap(({ network }, index) => leversOf(network.phase, this.full[index]!, network));
    this.attempts = attemptsFor(this.legs[0]!.network.links.km.length);
  }

  /** The joint model with no shortfall, save in the service levels of `lenientLegs`. Undefined if there is no such plan. */
  private complete(legs: readonly Leg[], stretch: Stretch[], lenientLegs: readonly number[]): Descent | undefined {
    const descent = new Descent(buildProgramme(legs, stretch), this.session, "Remedies");
    descent.warmUp();
    descent.settle(descent.goal({ owed: 1 }), "owed");
    const missed = descent.goal({ uncollected: 1, serviceLevel: 1 });
    const excused = goalOf({ serviceLevel: 1 }, lenientLegs);
    return descent.settle(
      missed.map((weight, at) => weight - excused[at]!),
      "uncollected",
    ) === 0
      ? descent
      : undefined;
  }

  private smallestChanges(levers: readonly Lever[]): RemedyChange[] | undefined {
    const stretch = PHASES.map((phase) => stretchOf(phase, this.full[phase - 1]!, levers));
    const lenientLegs = levers.filter(({ kind }) => kind === "serviceLevel").map(({ phase }) => phase - 1);
    const descent = this.complete(this.legs, stretch, lenientLegs);
    descent?.minimise(descent.goal({ stretch: 1, serviceLevel: 1 }), "smallest change");
    return (
      descent &&
      this.legs.flatMap((leg, index) => [...changesAllowing(new Usage(leg, flowsOf(descent.programme, index)))])
    );
  }

  /** Solves the patched case afresh. If both phases together can keep every rule, coordination will find how. */
  private works(patch: PatchOperation[]): boolean {
    const { standing, day, input } = this.today;
    try {
      const patched = parseCase(
        jsonPatch.applyPatch(standing, structuredClone(patch) as Operation[], false, false).newDocument,
      );
      const onDay = caseOnDay(patched, { date: input.date, day });
      const legs = jointLegs(new Network(onDay, 1), new Network(onDay, 2));
      const hasRoom = legs.every(({ need, room }) =>
        need.every((tonnes, centre) => tonnes <= room[centre]! + NEGLIGIBLE_TONNES),
      );
      return hasRoom && this.complete(legs, [], []) !== undefined;
    } catch (error) {
      // Such as more trucks than a case may have.
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** Returns the changes that these levers need, if they are enough, and keeps them if they are a new remedy. */
  attempt(levers: readonly Lever[]): RemedyChange[] | undefined {
    const changes = this.smallestChanges(levers);
    if (!changes) return undefined;
    const patch = patchOf(this.today.standing, changes);
    if (changes.length > 0 && !this.found.some((known) => pullsAllLevers(changes, known)) && this.works(patch)) {
      this.found.push({ message: describeRemedy(changes), patch, changes });
    }
    return changes;
  }
}

function* leverSets(
  search: RemedySearch,
  shortfalls: readonly Shortfall[],
  used: readonly Lever[],
): Generator<Lever[]> {
  const isUsed = (lever: Lever): boolean => used.some((other) => isSameLever(lever, other));
  const others = search.levers.filter((lever) => !isUsed(lever));
  const inUse = search.levers.filter(isUsed);
  if (inUse.length > 1) yield* inUse.map((lever) => [lever]);
  yield* others.filter((lever) => isPromising(lever, shortfalls)).map((lever) => [lever]);
  yield* inUse.map((spared) => search.levers.filter((lever) => lever !== spared));
  yield* others.filter((lever) => !isPromising(lever, shortfalls)).map((lever) => [lever]);
}

const leverCount = ({ changes }: Remedy): number => new Set(changes.map(({ kind, phase }) => kind + phase)).size;

/** A few small changes to the case, each of which alone lets a plan keep every rule. The simplest come first. */
export function findRemedies(today: PlanningDay, shortfalls: readonly Shortfall[], session: Session): Remedy[] {
  const search = new RemedySearch(today, shortfalls, session);
  try {
    // If all levers together fail then so will any fewer, and if they work they show which ones matter.
    const used = search.attempt(search.levers);
    const sets = used ? [...leverSets(search, shortfalls, used)] : [];
    for (const levers of sets.slice(0, search.attempts - 1)) search.attempt(levers);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  const simplest = search.found.sort((a, b) => leverCount(a) - leverCount(b) || a.changes.length - b.changes.length);
  return simplest
    .filter((remedy, index) => !simplest.slice(0, index).some((simpler) => pullsAllLevers(remedy.changes, simpler)))
    .slice(0, MOST_REMEDIES);
}
