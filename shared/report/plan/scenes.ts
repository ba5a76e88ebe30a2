import { flatGroup, group, max, rollup, sum } from "d3-array";
import { arrangeInColumns } from "../map/columns.js";
import { groundFor, projectionFor } from "../map/geography.js";
import type { Outline } from "../map/outline.js";
import type { Scene, SceneLine, SceneSite } from "../map/scene.js";
import { joinedByDots } from "../page.js";
import { type Context, type Flow, placeOfShortfall } from "./context.js";
import type { Place } from "./places.js";
import { legsOf, truckName } from "./runs.js";

/** Beyond so many sources, those of one transfer centre are shown as one. */
const MOST_SOURCES = { map: 4000, diagram: 60 };
const WIDEST_LINE_PX = { flows: 11, tours: 7 };

type Network = Pick<Scene, "sites" | "lines">;
type Line = Omit<SceneLine, "from" | "to" | "label"> & { from: Place; to: Place };

/** A map needs both ends of most flows. */
export const isMappable = ({ flows, places }: Context): boolean =>
  places.all.some(({ lonLat }) => lonLat) && sum(flows, ({ from, to }) => (from.lonLat && to.lonLat ? 1 : -1)) >= 0;

export const bundlesSources = (context: Context): boolean =>
  context.dayCase.sources.length > MOST_SOURCES[isMappable(context) ? "map" : "diagram"];

function siteDescriber({ words, plan, places, flows }: Context): (place: Place) => SceneSite {
  const tonnesBy = (end: "from" | "to"): Map<Place, number> =>
    rollup(
      flows,
      (some) => sum(some, ({ tonnes }) => tonnes),
      (flow) => flow[end],
    );
  const [sent, received] = [tonnesBy("from"), tonnesBy("to")];
  const shortfalls = group(plan.shortfalls, (shortfall) => placeOfShortfall(places, shortfall));
  return (place) => ({
    kind: place.kind,
    name: place.name,
    note: joinedByDots(
      words.siteKinds[place.kind],
      received.has(place) && words.map.receives(received.get(place)!),
      sent.has(place) && words.map.sends(sent.get(place)!),
      ...(shortfalls.get(place) ?? []).map(({ rule, tonnes }) => words.map[rule](tonnes)),
    ),
    flagged: shortfalls.has(place) || undefined,
    idle: !(sent.has(place) || received.has(place)) || undefined,
  });
}

/** A stand-in for all the sources of each transfer centre. */
function bundled({ words }: Context, flows: Flow[]): Line[] {
  return flatGroup(flows, ({ to }) => to).map(([to, some]) => {
    const from: Place = { kind: "source", site: to.site, name: words.map.bundle(some.length) };
    return { phase: 1, from, to, tonnes: sum(some, ({ tonnes }) => tonnes) };
  });
}

function networkOf(context: Context, shown: Place[], lines: Line[]): Network {
  const { words } = context;
  const index = new Map(shown.map((place, at) => [place, at]));
  return {
    sites: shown.map(siteDescriber(context)),
    lines: lines.map(({ phase, from, to, tonnes, truck }) => {
      const label = tonnes > 0 ? words.tonnes(tonnes) : words.map.empty;
      return { phase, from: index.get(from)!, to: index.get(to)!, tonnes: Number(tonnes.toPrecision(4)), label, truck };
    }),
  };
}

function sceneOf({ words }: Context, network: Network, kind: keyof typeof WIDEST_LINE_PX): Scene {
  return {
    ...network,
    layout: "diagram",
    title: words.titles[kind],
    trucks: [],
    pixelsPerTonne: WIDEST_LINE_PX[kind] / (max(network.lines, ({ tonnes }) => tonnes) || 1),
    bounds: [0, 0, 1, 1],
    words: { km: words.units.km, largest: words.map.largest[kind], closeUp: words.map.closeUp },
  };
}

function onMap(context: Context, scene: Scene, shown: Place[], outline?: Outline): Scene {
  const located = context.places.all.flatMap((place) => (place.lonLat ? [place] : []));
  const project = projectionFor(located.map(({ lonLat }) => lonLat!));
  const points = new Map(located.map((place) => [place, project(place.lonLat!)]));
  const sites = scene.sites.map((site, at) => ({ ...site, at: points.get(shown[at]!) }));
  const dots = bundlesSources(context)
    ? located.filter(({ kind }) => kind === "source").map((place) => points.get(place)!)
    : [];
  return { ...scene, layout: "map", sites, ...groundFor([...points.values()], { project, outline, dots }) };
}

export function flowScene(context: Context, outline?: Outline): Scene {
  const { flows, places } = context;
  const bundles = bundlesSources(context)
    ? bundled(
        context,
        flows.filter(({ phase }) => phase === 1),
      )
    : undefined;
  const shown = bundles
    ? [...bundles.map(({ from }) => from), ...places.all.filter(({ kind }) => kind !== "source")]
    : places.all;
  const network = networkOf(
    context,
    shown,
    bundles ? [...bundles, ...flows.filter(({ phase }) => phase === 2)] : flows,
  );
  for (const [at, { tonnes }] of (bundles ?? []).entries()) {
    Object.assign(network.sites[at]!, { idle: undefined, note: context.words.map.sends(tonnes) });
  }
  const scene = sceneOf(context, network, "flows");
  return isMappable(context) ? onMap(context, scene, shown, outline) : { ...scene, sites: arrangeInColumns(network) };
}

/** Undefined where a map of the tours could not be drawn or not be read. */
export function tourScene(context: Context, outline?: Outline): Scene | undefined {
  const { words, runs, places } = context;
  if (!isMappable(context) || bundlesSources(context)) return undefined;
  const legs = runs.flatMap((run, truck) =>
    legsOf(run).map(([a, b]) => ({ phase: run.phase, from: a.place, to: b.place, tonnes: a.onBoardTonnes, truck })),
  );
  const trucks = runs.map((run) => ({
    name: words.truckInPhase(truckName(run), run.phase),
    note: joinedByDots(
      `${run.calls[0]?.arrive}–${run.calls.at(-1)?.arrive}`,
      words.km(run.km),
      words.tonnes(run.tonnes),
    ),
  }));
  return onMap(
    context,
    { ...sceneOf(context, networkOf(context, places.all, legs), "tours"), trucks },
    places.all,
    outline,
  );
}
