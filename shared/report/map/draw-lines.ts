import { flatGroup } from "d3-array";
import { type Content, classes, html, type Markup, rounded } from "../markup.js";
import type { Ink } from "./labels.js";
import { pixelOf, type Scene, type SceneLine, type View, type Xy } from "./scene.js";

/** With more lines than this, the thinnest are thinner still, and labels no longer try to avoid them. */
const MANY_LINES = 400;
const THINNEST_PX = { few: 1.2, many: 0.6 };
/** Lines bow to one side by this share of their length, so that the way there and the way back both show. */
const BOW = 0.09;
const ARROW_FROM_PX = 28;
const INK = { everyPx: 8, mostSamples: 200 };

export const xy = ([x, y]: Xy): string => `${rounded(x)} ${rounded(y)}`;

export function lineWidth({ lines, pixelsPerTonne }: Scene, tonnes: number): number {
  return rounded(Math.max(THINNEST_PX[lines.length > MANY_LINES ? "many" : "few"], tonnes * pixelsPerTonne));
}

interface Curve {
  line: SceneLine;
  from: Xy;
  by: Xy;
}

function curvesOf(scene: Scene, view: View, lines: readonly SceneLine[]): Curve[] {
  return lines.flatMap((line) => {
    const [from, to] = [line.from, line.to].map((site) => pixelOf(scene, view, scene.sites[site]!));
    return from && to ? [{ line, from, by: [to[0] - from[0], to[1] - from[1]] }] : [];
  });
}

/** The point at `share` of the way, moved aside by `bow` times the length. */
function along({ from, by }: Curve, share: number, bow = 2 * share * (1 - share) * BOW): Xy {
  return [from[0] + by[0] * share + by[1] * bow, from[1] + by[1] * share - by[0] * bow];
}

function pathOf(scene: Scene, curve: Curve): string {
  const [from, [middle], to] = [curve.from, along(curve, 0.5, 0), along(curve, 1)];
  const bend =
    scene.layout === "map" ? `Q${xy(along(curve, 0.5, BOW))}` : `C${xy([middle, from[1]])} ${xy([middle, to[1]])}`;
  return `M${xy(from)}${bend} ${xy(to)}`;
}

/** Lines that look alike share one element, which keeps a crowded map quick to redraw. */
function drawCurves(scene: Scene, curves: Curve[]): Markup[] {
  const alike = flatGroup(
    curves,
    ({ line }) => lineWidth(scene, line.tonnes),
    ({ line }) => `phase${line.phase}${line.tonnes === 0 ? " empty" : ""}`,
  );
  return alike.map(
    ([width, look, some]) =>
      html`<path class="${look}" stroke-width="${width}" d="${some.map((curve) => pathOf(scene, curve))}"/>`,
  );
}

function drawArrow(curve: Curve): Content {
  const [dx, dy] = curve.by;
  if (curve.line.truck === undefined || Math.hypot(dx, dy) < ARROW_FROM_PX) return undefined;
  const turn = rounded((Math.atan2(dy, dx) * 180) / Math.PI);
  return html`<path class="arrow" d="M-4 -4.5L5 0L-4 4.5z" transform="translate(${xy(along(curve, 0.5))}) rotate(${turn})"/>`;
}

export function drawLines(scene: Scene, view: View, lit: SceneLine[] | undefined): Markup {
  const all = curvesOf(scene, view, scene.lines).sort((a, b) => b.line.tonnes - a.line.tonnes);
  const picked = curvesOf(scene, view, lit ?? []);
  return html`<g${classes("lines", lit && "dimmed")}>${drawCurves(scene, all)}</g>
    <g class="lines lit">${drawCurves(scene, picked)}${picked.map(drawArrow)}</g>`;
}

/** Points along a map's lines, for labels to keep off where they can. */
export function inkOf(scene: Scene, view: View, lines: readonly SceneLine[]): Ink[] {
  if (scene.layout !== "map" || lines.length > MANY_LINES) return [];
  return curvesOf(scene, view, lines).flatMap((curve) => {
    const length = Math.min(INK.mostSamples, Math.ceil(Math.hypot(...curve.by) / INK.everyPx));
    const weight = lineWidth(scene, curve.line.tonnes);
    return Array.from({ length }, (_, at) => ({ at: along(curve, (at + 0.5) / length), weight }));
  });
}
