import { classes, html, type Markup, rounded } from "../markup.js";
import { boxAround, type LabelRequest, placeLabels, SIDES, shortened } from "./labels.js";
import { type Box, pixelOf, type Scene, type SceneSite, SITE_KINDS, type View, type Xy } from "./scene.js";

/** With more sources than this in sight, they shrink and only the picked ones are named. */
const CROWD = 150;
const LABEL_ROOM_PX = 170;
const RADIUS = { source: 3.5, transfer: 6.5, disposal: 11.5 };
const FONT_SIZE = { source: 11, transfer: 12, disposal: 12.5 };
const DIAGRAM_SIDES = { source: SIDES.left, transfer: SIDES.above, disposal: SIDES.right };

interface Spot {
  site: SceneSite;
  at: Xy;
  radius: number;
  isPicked: boolean;
  isDimmed: boolean;
}

type Look = Pick<SceneSite, "kind" | "idle">;

/** Each kind fits inside the next, so that sites on one spot all show. */
export function marker({ kind, idle }: Look, [x, y]: Xy, { radius = RADIUS[kind], isDimmed = false } = {}): Markup {
  const look = classes("site", kind, idle && "idle", isDimmed && "dimmed");
  if (kind === "source") return html`<circle${look} cx="${rounded(x)}" cy="${rounded(y)}" r="${radius}"/>`;
  const [r, d] = [radius, 2 * radius];
  const path = kind === "transfer" ? `m${-r} ${-r}h${d}v${d}h${-d}z` : `m0 ${-r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
  return html`<path${look} d="M${rounded(x)} ${rounded(y)}${path}"/>`;
}

export function flag([x, y]: Xy, radius: number): Markup {
  const [r, base] = [radius, rounded(y + radius * 0.8)];
  return html`<path class="flag" d="M${rounded(x - r)} ${base}h${2 * r}l${-r} ${rounded(-1.8 * r)}z"/>`;
}

/** A source's flag stands in for its dot. A centre's sits on its shoulder. */
function flagOf({ site, at: [x, y], radius }: Spot): Markup {
  return site.kind === "source" ? flag([x, y - 1], radius + 2) : flag([x + radius * 0.7, y - radius * 0.7], 5.5);
}

function labelsOf(scene: Scene, view: View, spots: Spot[], obstacles: Box[]): Markup[] {
  const isMap = scene.layout === "map";
  const rank = ({ site, isPicked, isDimmed }: Spot): number =>
    (isPicked ? 100 : 0) - (isDimmed ? 10 : 0) + SITE_KINDS.indexOf(site.kind) + (site.flagged ? 0.5 : 0);
  const ranked = spots.toSorted((a, b) => rank(b) - rank(a));
  const together = ({ at }: Spot): Spot[] => ranked.filter((o) => Math.hypot(o.at[0] - at[0], o.at[1] - at[1]) < 1);
  const requests = ranked.flatMap((spot): (LabelRequest & { spot: Spot })[] => {
    const [{ kind, name }, sharers] = [spot.site, together(spot)];
    if (sharers[0] !== spot) return [];
    const radius = Math.max(...sharers.map((other) => other.radius + (other.isPicked ? 4 : 0)));
    const fontSize = FONT_SIZE[kind];
    const room = isMap ? LABEL_ROOM_PX : view.size[0] * (kind === "transfer" ? 0.42 : 0.25) - radius - 4;
    const sides = isMap ? SIDES.around : DIAGRAM_SIDES[kind];
    return [{ spot, text: shortened(name, fontSize, room), at: spot.at, radius, fontSize, sides }];
  });
  const markers = spots.map(({ at, radius }) => boxAround(at, radius));
  return placeLabels(requests, { size: view.size, obstacles: [...obstacles, ...markers] }).map(
    ({ request: { spot, text, fontSize }, box, side: [right] }) => {
      const x = (box[0] * (1 + right) + box[2] * (1 - right)) / 2;
      const anchor = ["end", "middle", "start"][right + 1];
      return html`<text${classes("label", spot.site.kind, spot.isDimmed && "dimmed")} x="${rounded(x)}"
        y="${rounded(box[3] - fontSize * 0.26)}" font-size="${fontSize}" text-anchor="${anchor}">${text}</text>`;
    },
  );
}

/** Markers, flags and names. `lit` holds the sites in focus, when there is one. */
export function drawSites(
  scene: Scene,
  view: View,
  { lit, picked, obstacles }: { lit?: Set<number>; picked?: number; obstacles: Box[] },
): Markup {
  const inSight = scene.sites.flatMap((site, index) => {
    const at = pixelOf(scene, view, site);
    const isInSight = at && at[0] >= 0 && at[1] >= 0 && at[0] <= view.size[0] && at[1] <= view.size[1];
    return isInSight ? [{ site, at, isPicked: index === picked, isDimmed: lit !== undefined && !lit.has(index) }] : [];
  });
  const isCrowded = inSight.length > CROWD;
  const shrink = isCrowded || view.size[0] < 330 ? 0.75 : 1;
  const spots = inSight.map((spot) => {
    const isSpeck = isCrowded && spot.site.kind === "source";
    return { ...spot, radius: isSpeck ? 1.5 : rounded(RADIUS[spot.site.kind] * shrink) };
  });
  const isNamed = ({ site, isDimmed }: Spot): boolean =>
    !isCrowded || site.kind !== "source" || (lit !== undefined && !isDimmed);
  // In a crowd, specks go under the centres. Otherwise small markers go over large ones.
  const stacked = isCrowded ? spots : spots.toReversed();
  const ring = ({ at, radius }: Spot): Markup =>
    html`<circle class="ring" cx="${rounded(at[0])}" cy="${rounded(at[1])}" r="${radius + 4.5}"/>`;
  return html`<g${classes(isCrowded && "crowd")}>
    ${stacked.map((spot) => marker(spot.site, spot.at, spot))}
    ${spots.filter(({ site, isDimmed }) => site.flagged && !isDimmed).map(flagOf)}
    ${spots.filter(({ isPicked }) => isPicked).map(ring)}
    ${labelsOf(scene, view, spots.filter(isNamed), obstacles)}
  </g>`;
}
