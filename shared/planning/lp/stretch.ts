import { measuresOf } from "./goal.js";
import { type Programme, variable } from "./programme.js";

/** How little a remedy likes each tonne of a change. Trucks are easier to find than room, and risk comes last. */
export const STRETCH_PER_TONNE = { fleet: 1, capacity: 2, reopen: 4, risk: 8 };

export function allowStretch(programme: Programme, leg: number, row: number, stretch: number, most = Infinity): void {
  programme.loose.push({ ...variable(leg, measuresOf({ stretch }), [row], most), sign: -1 });
}

/** Gives a leg's limits the variables by which a remedy may raise them. */
export function addStretches(programme: Programme, index: number): void {
  const { leg, stretch, centre, truck, budget } = programme.legs[index]!;
  // A slight liking for the largest gathers a change in one place.
  const liking = (size: number, place: number): number => 1 + 0.1 / (1 + size) + place * 1e-6;
  for (const [place, site] of leg.network.centres.entries()) {
    const row = centre[place]![0]!;
    if (stretch.centres?.has(place)) {
      allowStretch(programme, index, row, STRETCH_PER_TONNE.reopen, stretch.capacity ? Infinity : site.capacityTonnes);
    } else if (stretch.capacity && !site.closed) {
      allowStretch(programme, index, row, STRETCH_PER_TONNE.capacity * liking(site.capacityTonnes, place));
    }
  }
  for (const [place, type] of stretch.fleet ? leg.network.fleet.entries() : []) {
    allowStretch(programme, index, truck[place]!, STRETCH_PER_TONNE.fleet * liking(type.capacityTonnes, place));
  }
  if (stretch.budget && budget !== undefined) {
    // One tonne of this variable pays for a usual tonne's haul.
    const { km, costPerTonneKm } = leg.network.links;
    const haul = (km.reduce((sum, distance) => sum + distance, 0) / km.length) * costPerTonneKm[0]!.most || 1;
    programme.loose.push(variable(index, measuresOf({ cost: -haul, stretch: 1 }), []));
  }
}
