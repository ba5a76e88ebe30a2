import { group, sum } from "d3-array";
import { rounded } from "../markup.js";
import { type Scene, type SceneSite, SITE_KINDS } from "./scene.js";

/** Shares of the width. The outer quarters hold names. */
const COLUMN_AT = { source: 0.25, transfer: 0.5, disposal: 0.75 };
const MARGIN = 0.02;

/** Places sites in three columns, each near those that it sends to, so that few lines cross. */
export function arrangeInColumns({ sites, lines }: Pick<Scene, "sites" | "lines">): SceneSite[] {
  const sent = group(lines, ({ from }) => from);
  const heights = new Map<number, number>();
  const pull = (site: number): number => {
    const own = sent.get(site) ?? [];
    const total = sum(own, ({ tonnes }) => tonnes);
    return total > 0 ? rounded(sum(own, ({ to, tonnes }) => heights.get(to)! * tonnes) / total, 6) : 1;
  };
  for (const kind of SITE_KINDS.toReversed()) {
    const column = [...sites.keys()].filter((site) => sites[site]!.kind === kind).sort((a, b) => pull(a) - pull(b));
    for (const [row, site] of column.entries())
      heights.set(site, MARGIN + ((1 - 2 * MARGIN) * (row + 0.5)) / column.length);
  }
  return sites.map((site, at) => ({ ...site, at: [COLUMN_AT[site.kind], rounded(heights.get(at)!, 5)] }));
}
