import { greatest, group, max } from "d3-array";
import { rounded } from "../markup.js";
import { FONT_SIZE, textWidth } from "./labels.js";
import { type Scene, type SceneLine, type SceneSite, SITE_KINDS, type SiteKind } from "./scene.js";

const CLEARANCE_PX = 36;

/** Places sites in three columns, each in the order of where it sends most, so that few lines cross. */
export function arrangeInColumns(sites: SceneSite[], lines: SceneLine[]): Pick<Scene, "layout" | "sites" | "bounds"> {
  const sent = group(lines, ({ from }) => from);
  const heights = new Map<number, number>();
  const pull = (site: number): number =>
    heights.get(greatest(sent.get(site) ?? [], ({ tonnes }) => tonnes)?.to ?? -1) ?? 1;
  for (const kind of SITE_KINDS.toReversed()) {
    const column = [...sites.keys()].filter((site) => sites[site]!.kind === kind).sort((a, b) => pull(a) - pull(b));
    for (const [row, site] of column.entries()) heights.set(site, rounded((row + 0.5) / column.length, 5));
  }
  const namesWidth = (of: SiteKind): number =>
    CLEARANCE_PX + Math.ceil(max(sites, ({ kind, name }) => (kind === of ? textWidth(name, FONT_SIZE[kind]) : 0))!);
  return {
    layout: "diagram",
    sites: sites.map((site, at) => ({ ...site, at: [SITE_KINDS.indexOf(site.kind) / 2, heights.get(at)!] })),
    bounds: [namesWidth("source"), 12, namesWidth("disposal"), 12],
  };
}
