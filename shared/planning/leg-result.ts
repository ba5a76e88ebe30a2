import { dailyLoad } from "../case/effective.js";
import type { Shipment } from "../case/fields.js";
import type { PhasePlan } from "../plan/schema.js";
import { bindingLimits } from "./binding.js";
import { committedNotices } from "./committed.js";
import type { Descent } from "./descent.js";
import { flowsOf } from "./flows.js";
import { capacityOf, type Leg, minimumOf } from "./leg.js";
import { backlogTonnes } from "./lots.js";
import type { PhaseResult } from "./phase-result.js";
import { shortfallsOf } from "./shortfalls.js";
import { storageOf } from "./storage.js";
import { tidy, totalTonnes } from "./tonnes.js";
import { loadTrucks } from "./trucks.js";
import { Usage } from "./usage.js";

function centreLoads(usage: Usage): PhasePlan["centres"] {
  return usage.leg.network.centres.map((centre, index) => ({
    id: centre.id,
    receivedTonnes: tidy(usage.received(index)),
    backlogTonnes: tidy(backlogTonnes(centre)),
    capacityTonnes: capacityOf(centre),
    minimumTonnes: tidy(minimumOf(centre)),
  }));
}

function fleetLoads({ network }: Leg, shipments: readonly Shipment[]): PhasePlan["fleet"] {
  return network.fleet.map((type) => {
    const own = shipments.filter(({ vehicleType }) => vehicleType === type.id);
    const trucksAvailable = type.count - new Set(type.outOfService).size;
    return {
      id: type.id,
      trucksUsed: new Set(own.map(({ vehicle }) => vehicle)).size,
      trucksAvailable,
      tonnes: tidy(totalTonnes(own)),
      capacityTonnes: tidy(trucksAvailable * dailyLoad(type)),
    };
  });
}

export interface Solved {
  descent: Descent;
  timedOut: boolean;
}

/** One leg of a solved programme, in the terms of the plan. `leg` has what its origins really hold. */
export function legResult(
  { descent, timedOut }: Solved,
  legIndex: number,
  leg: Leg,
  previous: readonly Shipment[],
): PhaseResult {
  const flows = flowsOf(descent.programme, legIndex);
  const usage = new Usage(leg, flows);
  const shipments = loadTrucks(leg, flows, previous);
  const fleet = fleetLoads(leg, shipments);
  const { waiting, notices } = storageOf(usage);
  return {
    plan: {
      objectives: usage.objectives,
      shipments,
      centres: centreLoads(usage),
      fleet,
      binding: bindingLimits(descent, legIndex, usage, fleet),
    },
    shortfalls: shortfallsOf(usage),
    waiting,
    notices: [
      ...(timedOut ? [{ code: "time-limit", phase: leg.network.phase } as const] : []),
      ...committedNotices(leg),
      ...notices,
    ],
    timedOut,
    coordinated: false,
  };
}
