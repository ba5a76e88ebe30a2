import { type Content, classes, html, type Markup, rounded } from "../markup.js";
import { drawSites } from "./draw-sites.js";
import { textWidth } from "./labels.js";
import {
  type Box,
  type Focus,
  linesInFocus,
  onScreen,
  pixelOf,
  type Scene,
  type SceneLine,
  type View,
  type Xy,
} from "./scene.js";

const THINNEST_PX = 0.9;
/** Lines bow to one side by this share of their length, so that the way there and the way back both show. */
const BOW = 0.09;
const ARROW_FROM_PX = 28;
const LARGEST_LISTED = 8;

const xy = ([x, y]: Xy): string => `${rounded(x)} ${rounded(y)}`;

export const lineWidth = (scene: Scene, tonnes: number): number =>
  rounded(Math.max(THINNEST_PX, tonnes * scene.pixelsPerTonne));

/** The largest of 1, 2 and 5 times a power of ten that is at most `value`. */
export function roundFigure(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((([5, 2].find((step) => step * power <= value) ?? 1) * power).toPrecision(1));
}

function drawLine(scene: Scene, view: View, line: SceneLine, { hasArrow = false } = {}): Content {
  const [a, b] = [line.from, line.to].map((site) => pixelOf(scene, view, scene.sites[site]!));
  if (!a || !b) return undefined;
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const bowed = (share: number): Xy => [a[0] + dx / 2 + dy * share, a[1] + dy / 2 - dx * share];
  const bend =
    scene.layout === "map" ? `Q${xy(bowed(BOW))}` : `C${xy([a[0] + dx / 2, a[1]])} ${xy([a[0] + dx / 2, b[1]])}`;
  const width = lineWidth(scene, line.tonnes);
  const look = classes(`phase${line.phase}`, line.tonnes === 0 && "empty");
  const arrow =
    hasArrow &&
    Math.hypot(dx, dy) > ARROW_FROM_PX &&
    html`<path class="arrow" d="M-4 -4.5L5 0L-4 4.5z"
      transform="translate(${xy(bowed(BOW / 2))}) rotate(${rounded((Math.atan2(dy, dx) * 180) / Math.PI)})"/>`;
  return html`<path${look} d="M${xy(a)}${bend} ${xy(b)}" stroke-width="${width}"/>${arrow}`;
}

function drawLines(scene: Scene, view: View, lit: SceneLine[] | undefined): Markup {
  const widestFirst = scene.lines.toSorted((a, b) => b.tonnes - a.tonnes);
  return html`<g${classes("lines", lit && "dimmed")}>${widestFirst.map((line) => drawLine(scene, view, line))}</g>
    <g class="lines lit">${lit?.map((line) => drawLine(scene, view, line, { hasArrow: line.truck !== undefined }))}</g>`;
}

function drawGround({ ground = {} }: Scene, view: View): Markup {
  const paths = Object.entries(ground).map(([name, path]) => html`<path class="${name}" d="${path}"/>`);
  const transform = `translate(${xy(onScreen(view, [0, 0]))}) scale(${view.pixelsPerKm.toPrecision(7)})`;
  return html`<g class="ground" transform="${transform}">${paths}</g>`;
}

/** Things drawn over a map, each with the room that labels must leave it. */
function furniture(scene: Scene, view: View): { markup?: Markup; box?: Box }[] {
  const [width, height] = view.size;
  const km = roundFigure(Math.min(120, width / 4) / view.pixelsPerKm);
  const [length, text] = [rounded(km * view.pixelsPerKm), `${km} ${scene.words.km}`];
  const scaleBar = {
    markup: html`<g class="scale"><path d="M14 ${height - 19}v5h${length}v-5"/>
      <text x="${length + 20}" y="${height - 13}">${text}</text></g>`,
    box: [8, height - 28, length + 24 + textWidth(text, 11), height] as Box,
  };
  if (view.isCloseUp) {
    const markup = html`<text class="caption" x="12" y="21">${scene.words.closeUp}</text>`;
    return [scaleBar, { markup, box: [0, 0, 16 + textWidth(scene.words.closeUp, 12), 28] }];
  }
  const zoomButtons: Box = [width - 48, 0, width, 112];
  return [scaleBar, { box: zoomButtons }, { markup: scene.closeUp && closeUpFrame(view, scene.closeUp) }];
}

function closeUpFrame(view: View, [left, top, right, bottom]: Box): Markup {
  const [a, b] = [onScreen(view, [left, top]), onScreen(view, [right, bottom])];
  return html`<rect class="frame" x="${rounded(a[0] - 8)}" y="${rounded(a[1] - 8)}"
    width="${rounded(b[0] - a[0] + 16)}" height="${rounded(b[1] - a[1] + 16)}" rx="3"/>`;
}

export function drawScene(scene: Scene, view: View, focus: Focus = {}): Markup {
  const lines = linesInFocus(scene, focus);
  const lit = lines && new Set([focus.site ?? -1, ...lines.flatMap(({ from, to }) => [from, to])]);
  const extras = scene.layout === "map" ? furniture(scene, view) : [];
  const obstacles = extras.flatMap(({ box }) => (box ? [box] : []));
  return html`<svg viewBox="0 0 ${xy(view.size)}" role="img" aria-label="${scene.title}">
    ${scene.ground && drawGround(scene, view)}
    ${drawLines(scene, view, lines)}
    ${extras.map(({ markup }) => markup)}
    ${drawSites(scene, view, { lit, picked: focus.site, obstacles })}
  </svg>`;
}

/** What is picked, in words and figures. With nothing picked, the largest flows. */
export function lineList(scene: Scene, focus: Focus = {}): Markup {
  const subject = scene.sites[focus.site ?? -1] ?? scene.trucks[focus.truck ?? -1];
  const lines =
    linesInFocus(scene, focus) ?? scene.lines.toSorted((a, b) => b.tonnes - a.tonnes).slice(0, LARGEST_LISTED);
  const name = (site: number): Markup => html`<bdi>${scene.sites[site]!.name}</bdi>`;
  const item = ({ phase, from, to, label, truck = -1 }: SceneLine): Markup =>
    html`<li class="phase${phase}"><span>${name(from)} → ${name(to)}
      ${truck !== focus.truck && html`<small>${scene.trucks[truck]?.name}</small>`}</span><b>${label}</b></li>`;
  return html`<h3>${subject?.name ?? scene.words.largest}</h3>
    ${subject && html`<p>${subject.note}</p>`}
    <ul>${lines.map(item)}</ul>`;
}
