import * as z from "zod";
import { amount, distanceKm, id, positive } from "./fields.js";
import { LIMITS } from "./limits.js";

export const dispatchSchema = z.strictObject({
  start: z
    .string()
    .regex(/^([01]?\d|2[0-3]):[0-5]\d$/, 'a time of day such as "07:00"')
    .optional(),
  shiftHours: positive.optional(),
  speedKmh: positive.optional(),
  stopMinutes: amount.optional(),
  exposureWeight: amount.optional().describe("The km that one tonne-km on board counts for"),
  roads: z
    .array(z.strictObject({ from: id, to: id, distanceKm }))
    .max(LIMITS.listedLinks)
    .optional(),
});
export type Dispatch = z.infer<typeof dispatchSchema>;

export const DISPATCH_DEFAULTS = {
  start: "07:00",
  shiftHours: 10,
  speedKmh: 50,
  stopMinutes: 15,
  exposureWeight: 0.5,
} as const;
