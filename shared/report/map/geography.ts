import { extent, greatest, range } from "d3-array";
import { geoAzimuthalEquidistant, geoCentroid } from "d3-geo";
import { EARTH_RADIUS_KM } from "../../case/defaults.js";
import { rounded } from "../markup.js";
import type { Outline } from "./outline.js";
import type { Box, Scene, Xy } from "./scene.js";

const SMALLEST_SPAN_KM = 1;
/** An outline keeps one point for each such share of the map's span: about a pixel. */
const OUTLINE_GRAIN = 1 / 700;
/** An outline up to this many times the sites' span is shown whole. */
const OUTLINE_REACH = 1.7;
const CLOSE_UP = { shareOfSpan: 1 / 6, shareOfSites: 0.3, fewestSites: 10, placesTried: 200 };

export type Project = (lonLat: number[]) => Xy;

/** To km around the middle of the sites, which keeps a scale bar true at any latitude and across the date line. */
export function projectionFor(lonLats: number[][]): Project {
  const [lon, lat] = geoCentroid({ type: "MultiPoint", coordinates: lonLats });
  const projection = geoAzimuthalEquidistant()
    .rotate([-lon || 0, -lat || 0])
    .scale(EARTH_RADIUS_KM)
    .translate([0, 0]);
  return (lonLat) => projection(lonLat as Xy)!.map((km) => rounded(km, 3)) as Xy;
}

function boundsOf(points: readonly Xy[]): Box {
  const [left, right] = extent(points, ([x]) => x) as Xy;
  const [top, bottom] = extent(points, ([, y]) => y) as Xy;
  const [wider, taller] = [right - left, bottom - top].map((span) => Math.max(0, SMALLEST_SPAN_KM - span) / 2) as Xy;
  return [left - wider, top - taller, right + wider, bottom + taller];
}

const spanOf = ([left, top, right, bottom]: Box): number => Math.max(right - left, bottom - top);

/** The densest part of the map, if enough of the sites crowd into it. */
function closeUpOf(points: readonly Xy[], bounds: Box): Box | undefined {
  const reach = (spanOf(bounds) * CLOSE_UP.shareOfSpan) / 2;
  const around = ([x, y]: Xy): Xy[] => points.filter((p) => Math.abs(p[0] - x) < reach && Math.abs(p[1] - y) < reach);
  const tried = range(0, points.length, Math.ceil(points.length / CLOSE_UP.placesTried));
  const crowd = greatest(
    tried.map((at) => around(points[at]!)),
    ({ length }) => length,
  )!;
  const isCrowd =
    new Set(crowd.map(String)).size >= CLOSE_UP.fewestSites && crowd.length >= points.length * CLOSE_UP.shareOfSites;
  return isCrowd ? boundsOf(crowd) : undefined;
}

/** Points snap to a grid, so that neighbours keep a common border however their rings run. */
function gridPath(points: readonly Xy[], grain: number): string[] {
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(grain)));
  const snapped = points.map((point) => point.map((km) => rounded(Math.round(km / grain) * grain, decimals)).join(" "));
  return snapped.filter((point, at) => point !== snapped[at - 1]);
}

function pathOf(rings: readonly Xy[][], bounds: Box): string {
  const span = spanOf(bounds);
  const isNear = ([left, top, right, bottom]: Box): boolean =>
    left < bounds[2] + span && right > bounds[0] - span && top < bounds[3] + span && bottom > bounds[1] - span;
  return rings
    .filter((ring) => isNear(boundsOf(ring)))
    .map((ring) => `M${gridPath(ring, span * OUTLINE_GRAIN).join(" ")}`)
    .join("");
}

function ringsOf(outline: Outline | undefined, type: string, project: Project): Xy[][] {
  const rings = (outline?.geometries ?? []).flatMap((shape) => (shape.type === type ? shape.coordinates : []));
  // The far side of the earth wraps round the whole projection.
  const isThisSide = ([x, y]: Xy): boolean => Math.hypot(x, y) < (EARTH_RADIUS_KM * Math.PI) / 2;
  return rings.map((ring) => ring.map(project)).filter((ring) => ring.length > 1 && ring.some(isThisSide));
}

export type Ground = Pick<Scene, "bounds" | "closeUp" | "ground">;

/** What a map of these points takes in, and what lies under it. `dots` are drawn as part of the ground. */
export function groundFor(
  points: Xy[],
  { project, outline, dots }: { project: Project; outline?: Outline; dots: Xy[] },
): Ground {
  const [areas, lines] = [ringsOf(outline, "Polygon", project), ringsOf(outline, "MultiLineString", project)];
  const sites = boundsOf(points);
  const whole = boundsOf([points, ...areas, ...lines].flat());
  const bounds = spanOf(whole) <= spanOf(sites) * OUTLINE_REACH ? whole : sites;
  const specks = [...new Set(gridPath(dots, spanOf(bounds) * OUTLINE_GRAIN * 2))].map((point) => `M${point}h0`);
  const paths = { areas: pathOf(areas, bounds), lines: pathOf(lines, bounds), dots: specks.join("") };
  const ground = Object.fromEntries(Object.entries(paths).filter(([, path]) => path));
  return { bounds, closeUp: closeUpOf(points, bounds), ground };
}
