import { AT_UPPER, BASIC } from "../../solver/highs.js";
import type { Leg } from "../leg.js";
import { type Lot, mergeLots } from "../lots.js";
import { sumOf, totalTonnes } from "../tonnes.js";
import { goalOf, measuresOf } from "./goal.js";
import { type LegRows, type Origin, Programme, type Stretch, type Variable, variable } from "./programme.js";
import { addStretches } from "./stretch.js";

/** Makes up a row's lower bound, and starts out doing all of it. */
function addShortfall(programme: Programme, leg: number, measure: "serviceLevel" | "owed", row: number): Variable {
  const { lower } = programme.rows[row]!;
  const missing = { ...variable(leg, measuresOf({ [measure]: 1 }), [row], lower), value: lower, status: AT_UPPER };
  programme.loose.push(missing);
  return missing;
}

/** Capacity (eq. 5, 17) and service level (eq. 6, 18). */
function addCentreRow(programme: Programme, index: number, leg: Leg, centre: number): number {
  const [room, need] = [leg.room[centre]!, leg.need[centre]!];
  const row = programme.addRow(Math.min(need, room), room);
  if (need > 0 && room > 0) addShortfall(programme, index, "serviceLevel", row);
  return row;
}

function addRules(programme: Programme, leg: Leg, stretch: Stretch): void {
  const index = programme.legs.length;
  const rows: LegRows = {
    leg,
    stretch,
    centre: leg.room.map((_, centre) => [addCentreRow(programme, index, leg, centre)]),
    // Trucks of one type are interchangeable, so one row for the type (eq. 7, 19) is exact.
    truck: leg.truckRoom.map((trucks) => programme.addRow(-Infinity, sumOf(trucks, Number))),
    // Eq. 10, 22.
    budget: leg.budget < Infinity ? programme.addRow(-Infinity, leg.budget, goalOf({ cost: 1 }, [index])) : undefined,
  };
  programme.legs.push(rows);
  addStretches(programme, index);
  for (const [centre, owed] of leg.owed.entries()) {
    if (owed === 0) continue;
    const row = programme.addRow(owed, Infinity);
    rows.centre[centre]!.push(row);
    addShortfall(programme, index, "owed", row);
  }
}

/** One variable for each lot left behind. The oldest needs no bound, since leaving it is the last resort. */
function leftovers(leg: number, lots: readonly Lot[], ages: ReadonlyMap<Lot["since"], number[]>): Variable[] {
  return lots.map(({ since, tonnes }, index) => {
    const left = variable(leg, ages.get(since)!, [], index === 0 ? Infinity : tonnes);
    return Object.assign(left, { value: tonnes, status: index === 0 ? BASIC : AT_UPPER });
  });
}

function addOrigins(index: number, leg: Leg): Origin[] {
  const dates = mergeLots(leg.lots.flat()).map(({ since }) => since);
  const ageOf = (since: Lot["since"], rank: number): number =>
    since === leg.network.input.date ? 0 : dates.length - rank;
  const ages = new Map(dates.map((since, rank) => [since, measuresOf({ uncollected: 1, age: ageOf(since, rank) })]));
  const unfilled = leg.truckRoom.map((trucks) => sumOf(trucks, Number));
  return leg.lots.map((lots, origin) => {
    const supply = totalTonnes(lots);
    // Spreading the origins over the types from the start saves rounds of pricing.
    const usualType = unfilled.indexOf(Math.max(...unfilled));
    unfilled[usualType]! -= supply;
    const variables = leftovers(index, lots, ages);
    return { leg: index, index: origin, supply, variables, idle: [], riskRows: undefined, usualType, settled: false };
  });
}

/**
 * The balance at each transfer centre. Its supply in phase 2 is set to the most that it could receive, and a variable
 * stands for the part that never arrives.
 */
function joinLegs(programme: Programme, transferCentres: readonly Origin[]): void {
  const { leg, centre: centreRows, stretch } = programme.legs[0]!;
  const allWaste = sumOf(leg.lots, totalTonnes);
  for (const origin of transferCentres) {
    const most = Math.min(allWaste, stretch.capacity || stretch.centres?.size ? Infinity : leg.room[origin.index]!);
    const owed = leg.owed[origin.index]!;
    const balance = programme.addRow(most + owed, most + owed);
    const owedRow = centreRows[origin.index]![1];
    const unmet = owedRow === undefined ? undefined : programme.loose.find(({ rows }) => rows[0] === owedRow);
    if (unmet) unmet.rows = [...unmet.rows, balance];
    centreRows[origin.index]!.push(balance);

    // With a backlog, no more new waste can be left than arrives, or old waste could pass for new.
    const newWaste = origin.supply > 0 ? [programme.addRow(-Infinity, most)] : [];
    if (origin.supply > 0) programme.rows[balance]!.status = AT_UPPER;
    const absent = variable(1, measuresOf({}), [balance, ...newWaste]);
    origin.variables.push(
      { ...absent, value: most, status: BASIC },
      variable(1, measuresOf({ uncollected: 1 }), newWaste),
    );
    origin.supply += most;
  }
}

/** The programme of one leg, or of two joined, with nothing moved yet. `stretch` is by leg. */
export function buildProgramme(legs: readonly Leg[], stretch: readonly Stretch[] = []): Programme {
  const programme = new Programme();
  const origins = legs.map((leg, index) => {
    addRules(programme, leg, stretch[index] ?? {});
    return addOrigins(index, leg);
  });
  if (origins[1]) joinLegs(programme, origins[1]);
  programme.origins = origins.flat().filter(({ supply }) => supply > 0);
  return programme;
}
