import { keyOf, type PhaseFacts } from "../facts.js";
import type { Break } from "../rules.js";
import type { TourLog } from "./log.js";
import type { RoadFacts } from "./road-facts.js";
import { committedTo, takesNewWork } from "./tonnes.js";

export function* wrongTrucks(facts: PhaseFacts, logs: TourLog[]): Generator<Break> {
  const seen = new Set<string>();
  for (const log of logs) {
    const { name, type, tour } = log;
    const key = keyOf(type.id, tour.vehicle);
    if (seen.has(key)) yield ["tour-truck", `${name} has more than one tour.`];
    seen.add(key);
    if (tour.extra !== tour.vehicle > type.count) {
      yield ["tour-truck", `${name} is ${tour.extra ? "" : "not "}marked extra, but the type has ${type.count}.`];
    }
    if (type.outOfService?.includes(tour.vehicle) && takesNewWork(facts, log)) {
      yield ["tour-truck", `${name} is out of service, but carries more than its committed shipments.`];
    }
  }
}

export function* wrongEnds(roads: RoadFacts, log: TourLog): Generator<Break> {
  const { name, type, stops, tour } = log;
  const [first, last] = [stops[0], stops.at(-1)];
  if (stops.some((stop) => (stop.action === "start" && stop !== first) || (stop.action === "end" && stop !== last))) {
    yield ["tour-base", `${name} has a start or an end in the middle of its tour.`];
  }
  if (type.base === undefined || !first || !last) return;
  if (first.action === "start" && last.action === "end" && first.site === type.base && last.site === type.base) return;
  const base = roads.siteOf({ site: type.base, action: "start" })!;
  const cutOff = roads.openKm(base, first.row) + roads.openKm(last.row, base) === Infinity;
  if (cutOff && (tour.extra || committedTo(roads.facts, log).length > 0)) return;
  yield ["tour-base", `${name} does not start and end at its base, ${type.base}.`];
}

export function* closedLegs(facts: PhaseFacts, log: TourLog): Generator<Break> {
  const underWay = new Set(committedTo(facts, log).map(({ from, to }) => facts.listedLink(from, to)));
  for (const { link, site, arrive } of log.stops) {
    if (!link?.closed || underWay.has(link)) continue;
    yield ["tour-leg", `${log.name} reaches ${site} at ${arrive} by the closed link ${link.from} → ${link.to}.`];
  }
}
