import { expect, it } from "vitest";
import { formatNumber } from "../../shared/text/numbers.js";
import { compareIds } from "../../shared/text/order.js";

it.each([
  [1234567.891, "1,234,567.89"],
  [-1200, "-1,200"],
  [0.00003, "0.00003"],
  [0.9999, "1"],
  [1e-15, "0"],
])("writes %d as %s", (value, text) => expect(formatNumber(value)).toBe(text));

it("orders ids by their numbers, and keeps apart those that only look alike", () => {
  expect(["S10", "s1", "S2", "S02", "S1a", "S1"].sort(compareIds)).toEqual(["S1", "S1a", "S2", "S02", "S10", "s1"]);
});
