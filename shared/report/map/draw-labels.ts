import { classes, html, type Markup, rounded } from "../markup.js";
import { boxAround, FONT_SIZE, type LabelRequest, placeLabels, type Surroundings, shortened } from "./labels.js";
import { type Scene, type SceneSite, SITE_KINDS, type SiteKind, type View, type Xy } from "./scene.js";

/** A site in sight. */
export interface Spot {
  site: SceneSite;
  at: Xy;
  radius: number;
  /** Undefined while nothing is picked. */
  focus?: "picked" | "lit" | "dimmed";
}

const LONGEST_LABEL_PX = 170;
/** A kind of site is named only if each name would have this many square pixels. */
const AREA_PER_LABEL = 4500;

// biome-ignore format: a compass reads best on one line
const AROUND: Xy[] = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const IN_COLUMNS = { source: [AROUND[1]!], transfer: AROUND.slice(2, 4), disposal: [AROUND[0]!] };

const sizeOf = (kind: SiteKind): number => SITE_KINDS.indexOf(kind);

function rank({ site, focus }: Spot): number {
  return { picked: 20, lit: 10, dimmed: 0 }[focus ?? "dimmed"] + sizeOf(site.kind) + (site.flagged ? 0.5 : 0);
}

/** Names what is in focus, and as many whole kinds of site as the map has room for. */
function worthNaming(scene: Scene, { size }: View, spots: Spot[]): Spot[] {
  const room = scene.layout === "map" ? (size[0] * size[1]) / AREA_PER_LABEL : Infinity;
  const fits = SITE_KINDS.map((_, least) => spots.filter(({ site }) => sizeOf(site.kind) >= least).length <= room);
  return spots.filter(
    ({ site, focus }) => site.kind === "disposal" || fits[sizeOf(site.kind)] || focus === "picked" || focus === "lit",
  );
}

function requestFor(scene: Scene, view: View, spot: Spot, radius: number): LabelRequest & { spot: Spot } {
  const { kind, name } = spot.site;
  const [x, width] = [spot.at[0], view.size[0]];
  const inColumn = { source: x - radius - 6, transfer: width * 0.42, disposal: width - x - radius - 6 }[kind];
  const [room, sides] = scene.layout === "map" ? [LONGEST_LABEL_PX, AROUND] : [inColumn, IN_COLUMNS[kind]];
  return { spot, text: shortened(name, FONT_SIZE[kind], room), at: spot.at, radius, fontSize: FONT_SIZE[kind], sides };
}

export function drawLabels(scene: Scene, view: View, spots: Spot[], surroundings: Surroundings): Markup[] {
  const named = worthNaming(scene, view, spots).sort((a, b) => rank(b) - rank(a));
  const requests = named.flatMap((spot) => {
    const isHere = ({ at }: Spot): boolean => Math.hypot(at[0] - spot.at[0], at[1] - spot.at[1]) < 1;
    if (named.find(isHere) !== spot) return [];
    const radius = Math.max(...spots.filter(isHere).map(({ radius, focus }) => radius + (focus === "picked" ? 5 : 0)));
    return [requestFor(scene, view, spot, radius)];
  });
  // A name may cover a speck, and the empty corners of a diamond's box.
  const markers = spots
    .filter(({ radius }) => radius > 2)
    .map(({ site, at, radius }) => boxAround(at, site.kind === "disposal" ? radius * 0.8 : radius));
  const placed = placeLabels(requests, view.size, {
    ...surroundings,
    obstacles: [...surroundings.obstacles, ...markers],
  });
  return placed.map(({ request: { spot, text, fontSize }, box, side: [right] }) => {
    const x = (box[0] * (1 + right) + box[2] * (1 - right)) / 2;
    return html`<text${classes("label", spot.site.kind, spot.focus === "dimmed" && "dimmed")} x="${rounded(x)}"
      y="${rounded(box[3] - fontSize * 0.26)}" font-size="${fontSize}"
      text-anchor="${["end", "middle", "start"][right + 1]}">${text}</text>`;
  });
}
