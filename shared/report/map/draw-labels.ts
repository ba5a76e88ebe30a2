import { classes, html, type Markup, rounded } from "../markup.js";
import { xy } from "./draw-lines.js";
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
const SPECK_PX = 2;
/** While the close-up's sites take less room than this on the main map, only the close-up names them. */
const TIGHT_CLOSE_UP_PX = 70;
const DISTANCES_PX = { source: [0], transfer: [0, 15, 30], disposal: [0, 15, 30, 45, 60, 75] };
/** A name stays this far from every other marker of its kind. */
const CLEARANCE_PX = { source: 3, transfer: 6, disposal: 8 };

// biome-ignore format: a compass reads best on one line
const AROUND: Xy[] = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const IN_COLUMNS = { source: [AROUND[1]!], transfer: AROUND.slice(2, 4), disposal: [AROUND[0]!] };

const sizeOf = (kind: SiteKind): number => SITE_KINDS.indexOf(kind);

function rank({ site, focus }: Spot): number {
  return { picked: 20, lit: 10, dimmed: 0 }[focus ?? "dimmed"] + sizeOf(site.kind) + (site.flagged ? 0.5 : 0);
}

const isOnSpot = (a: Spot, b: Spot): boolean => Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]) < 1;

function isLeftToCloseUp({ closeUp }: Scene, view: View, { site }: Spot): boolean {
  if (!closeUp || view.isCloseUp) return false;
  const [[left, top, right, bottom], [x, y]] = [closeUp, site.at!];
  const isTight = Math.max(right - left, bottom - top) * view.pixelsPerKm < TIGHT_CLOSE_UP_PX;
  return isTight && x >= left && x <= right && y >= top && y <= bottom;
}

/** Names what is in focus, and as many whole kinds of site as the map has room for. */
function worthNaming(scene: Scene, view: View, spots: Spot[]): Spot[] {
  const room = scene.layout === "map" ? (view.size[0] * view.size[1]) / AREA_PER_LABEL : Infinity;
  const fits = SITE_KINDS.map((_, least) => spots.filter(({ site }) => sizeOf(site.kind) >= least).length <= room);
  return spots.filter((spot) => {
    const { site, focus } = spot;
    if (site.kind === "disposal" || focus === "picked") return true;
    return (focus === "lit" || fits[sizeOf(site.kind)]) && !isLeftToCloseUp(scene, view, spot);
  });
}

function requestFor(scene: Scene, view: View, spot: Spot, spots: Spot[]): LabelRequest & { spot: Spot } {
  const { kind, name } = spot.site;
  const here = spots.filter((other) => isOnSpot(other, spot));
  const radius = Math.max(...here.map(({ radius, focus }) => radius + (focus === "picked" ? 5 : 0)));
  const common = { spot, at: spot.at, radius, fontSize: FONT_SIZE[kind] };
  if (scene.layout === "diagram") {
    const [x, width] = [spot.at[0], view.size[0]];
    const room = { source: x - radius - 6, transfer: width * 0.42, disposal: width - x - radius - 6 }[kind];
    const text = shortened(name, common.fontSize, room);
    return { ...common, text, sides: IN_COLUMNS[kind], distances: [0], lookalikes: [] };
  }
  const alike = spots.filter((other) => other.site.kind === kind && other.radius > SPECK_PX && !here.includes(other));
  return {
    ...common,
    text: shortened(name, common.fontSize, LONGEST_LABEL_PX),
    sides: AROUND,
    distances: spot.focus === "dimmed" ? [0] : DISTANCES_PX[spot.focus === "picked" ? "disposal" : kind],
    lookalikes: alike.map((other) => boxAround(other.at, other.radius + CLEARANCE_PX[kind])),
  };
}

export function drawLabels(scene: Scene, view: View, spots: Spot[], surroundings: Surroundings): Markup[] {
  const named = worthNaming(scene, view, spots).sort((a, b) => rank(b) - rank(a));
  const requests = named
    .filter((spot) => named.find((other) => isOnSpot(other, spot)) === spot)
    .map((spot) => requestFor(scene, view, spot, spots));
  // A name may cover a speck, and the empty corners of a diamond's box.
  const markers = spots
    .filter(({ radius }) => radius > SPECK_PX)
    .map(({ site, at, radius }) => boxAround(at, site.kind === "disposal" ? radius * 0.8 : radius));
  const placed = placeLabels(requests, view.size, {
    ...surroundings,
    obstacles: [...surroundings.obstacles, ...markers],
  });
  return placed.map(({ request: { spot, text, fontSize }, box, side: [right], leader }) => {
    const x = (box[0] * (1 + right) + box[2] * (1 - right)) / 2;
    return html`${leader && html`<path class="leader" d="M${xy(leader[0])}L${xy(leader[1])}"/>`}
      <text${classes("label", spot.site.kind, spot.focus === "dimmed" && "dimmed")} x="${rounded(x)}"
      y="${rounded(box[3] - fontSize * 0.26)}" font-size="${fontSize}"
      text-anchor="${["end", "middle", "start"][right + 1]}">${text}</text>`;
  });
}
