import { dailyLoad } from "../case/effective.js";
import type { Shipment } from "../case/fields.js";
import { riskLimitTonnes } from "../network/links.js";
import { compareShipments } from "../network/network.js";
import type { Notice } from "../plan/notice-schema.js";
import type { Leg } from "./leg.js";
import { backlogTonnes } from "./lots.js";
import { NEGLIGIBLE_TONNES, tidy, totalTonnes } from "./tonnes.js";

export const shipmentKey = ({ from, to, vehicleType, vehicle }: Omit<Shipment, "tonnes">): string =>
  JSON.stringify([from, to, vehicleType, vehicle]);

/** For each truck and link in either list, the tonnes that each list has there. */
export function pairUp(
  before: readonly Shipment[],
  after: readonly Shipment[],
): (Shipment & { afterTonnes: number })[] {
  const pairs = new Map<string, Shipment & { afterTonnes: number }>();
  const entry = (shipment: Shipment): Shipment & { afterTonnes: number } => {
    const key = shipmentKey(shipment);
    if (!pairs.has(key)) pairs.set(key, { ...shipment, tonnes: 0, afterTonnes: 0 });
    return pairs.get(key)!;
  };
  for (const shipment of before) entry(shipment).tonnes += shipment.tonnes;
  for (const shipment of after) entry(shipment).afterTonnes += shipment.tonnes;
  return [...pairs.values()].sort(compareShipments);
}

/** The part of a previous plan that is still open to change. */
export function uncommitted(previous: readonly Shipment[], committed: readonly Shipment[]): Shipment[] {
  if (previous.length === 0) return [];
  return pairUp(previous, committed)
    .map(({ afterTonnes, ...shipment }) => ({ ...shipment, tonnes: tidy(shipment.tonnes - afterTonnes) }))
    .filter(({ tonnes }) => tonnes > 0);
}

/** Committed shipments are facts, so they stay even where they no longer fit the case. These warnings say where. */
export function committedNotices({ network, held, committed }: Leg): Notice[] {
  const { phase, origins, centres, fleet, links } = network;
  const notices: Notice[] = [];
  if (network.committed.length === 0) return notices;
  const past = (rule: "capacity" | "truck" | "risk", subject: string, tonnes: number, limit: number): void => {
    if (tonnes > Math.max(0, limit) + NEGLIGIBLE_TONNES)
      notices.push({ code: "committed-past-limit", phase, rule, subject });
  };

  for (const [origin, { id: site }] of origins.entries()) {
    const tonnes = tidy(committed.fromOrigin[origin]! - totalTonnes(held[origin]!));
    if (tonnes > NEGLIGIBLE_TONNES) notices.push({ code: "committed-above-waste", phase, site, tonnes });
  }
  for (const [index, centre] of centres.entries()) {
    past("capacity", centre.id, committed.toCentre[index]!, centre.capacityTonnes - backlogTonnes(centre));
  }
  for (const type of fleet) {
    const loads = new Map<number, number>();
    for (const { vehicleType, vehicle, tonnes } of network.committed) {
      if (vehicleType === type.id) loads.set(vehicle, (loads.get(vehicle) ?? 0) + tonnes);
    }
    for (const [vehicle, tonnes] of loads) past("truck", `${type.id} #${vehicle}`, tonnes, dailyLoad(type));
  }
  for (const [link, tonnes] of committed.onLink) {
    const origin = origins[links.first.findLastIndex((first) => first <= link)]!;
    past("risk", `${origin.id} → ${centres[links.centre[link]!]!.id}`, tonnes, riskLimitTonnes(links, link));
  }
  if (committed.objectives.cost > (network.settings.budget ?? Infinity) * (1 + 1e-8)) {
    notices.push({ code: "committed-past-limit", phase, rule: "budget" });
  }
  return notices;
}
