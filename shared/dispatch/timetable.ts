import type { DispatchSettings } from "../case/dispatch-schema.js";
import { minutesOf } from "./clock.js";
import { type Duty, type Itinerary, itineraryOf, type Trip } from "./duty.js";
import { SLACK_MINUTES } from "./search/problem.js";
import type { Supply } from "./supply.js";

// Waste has a time from which it can be loaded, but none by which it must be. So any tour can be driven without waiting
// by setting out late enough, and the search need not know of these times.

export interface TimedDuty extends Duty, Itinerary {
  /** In minutes since midnight. */
  departure: number;
}

/** Puts the trips whose waste is there first at the front, if that adds no km. */
function readyFirst(duty: Duty, settings: DispatchSettings, supply: Supply): Duty {
  const readyAt = ({ loads, committed }: Trip): number =>
    committed ? -1 : loads.reduce((latest, { origin }) => Math.max(latest, supply.readyAt(origin, Infinity)), 0);
  const reordered = { ...duty, trips: duty.trips.toSorted((a, b) => readyAt(a) - readyAt(b)) };
  const minutes = (order: Duty): number => itineraryOf(order, settings).minutes;
  return minutes(reordered) <= minutes(duty) + SLACK_MINUTES / 10 ? reordered : duty;
}

/** At each origin, the waste that arrives first goes to the truck that can be there first. */
function holdBack(duties: TimedDuty[], supply: Supply): void {
  const pickups = duties
    .flatMap((duty) => duty.calls.filter(({ load }) => load).map((call) => ({ duty, call })))
    .sort((a, b) => a.call.minute - b.call.minute);
  const taken = new Map<number, number>();
  for (const { duty, call } of pickups) {
    const tonnes = (taken.get(call.place) ?? 0) + call.tonnes;
    taken.set(call.place, tonnes);
    duty.departure = Math.max(duty.departure, Math.ceil(supply.readyAt(call.place, tonnes) - call.minute));
  }
}

/** Gives each duty its stops and its time of departure. Without `supply`, all waste is there from the start. */
export function timetable(duties: Duty[], settings: DispatchSettings, supply?: Supply): TimedDuty[] {
  const timed = duties
    .map((duty) => (supply ? readyFirst(duty, settings, supply) : duty))
    .map((duty) => ({ ...duty, ...itineraryOf(duty, settings), departure: minutesOf(settings.start) }));
  if (supply) holdBack(timed, supply);
  return timed;
}
