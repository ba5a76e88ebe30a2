import { drawScene, lineList } from "../map/draw.js";
import { type Focus, fitted, pixelOf, type Scene, type View, type Xy } from "../map/scene.js";
import { followGestures } from "./gestures.js";

const REACH_PX = 18;
const SAME_SPOT_PX = 3;
const MOST_ZOOM = 500;

/** The site under a tap. Sites on one spot take turns, the largest kind first. */
function siteAt(scene: Scene, view: View, [x, y]: Xy, current: number | undefined): number | undefined {
  const near = scene.sites.flatMap((site, index) => {
    const at = pixelOf(scene, view, site);
    const distance = at ? Math.hypot(at[0] - x, at[1] - y) : Infinity;
    return distance <= REACH_PX ? [{ index, distance }] : [];
  });
  const least = Math.min(...near.map(({ distance }) => distance));
  const turns = near.filter(({ distance }) => distance <= least + SAME_SPOT_PX).reverse();
  return turns[(turns.findIndex(({ index }) => index === current) + 1) % turns.length]?.index;
}

/** One drawing of the scene, at the true size of its box so that labels stay readable. */
class Panel {
  view?: View;
  private home?: View;
  private isStale = false;
  readonly canvas = document.createElement("div");

  constructor(
    private readonly scene: Scene,
    private readonly element: HTMLElement,
    private readonly focus: () => Focus,
  ) {
    this.canvas.className = "live";
    element.prepend(this.canvas);
    new ResizeObserver(() => this.reset()).observe(this.canvas);
  }

  reset(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0) return;
    this.home = fitted(this.scene, this.element.classList.contains("close-up"), [width, height]);
    this.show(this.home);
  }

  /** A whole map stays put, so that a finger on it goes on scrolling the page. */
  pan([right, down]: Xy): void {
    if (this.view === this.home) return;
    const { centre, pixelsPerKm } = this.view!;
    this.show({ ...this.view!, centre: [centre[0] - right / pixelsPerKm, centre[1] - down / pixelsPerKm] });
  }

  /** Keeps the place under `pivot` where it is: by default the picked site, or else the middle. */
  zoom(factor: number, pivot?: Xy): void {
    const [view, home] = [this.view!, this.home!];
    const pixelsPerKm = Math.min(view.pixelsPerKm * factor, home.pixelsPerKm * MOST_ZOOM);
    const picked = pivot ? undefined : this.scene.sites[this.focus().site ?? -1]?.at;
    const shift = (axis: 0 | 1): number =>
      pivot ? (pivot[axis] - view.size[axis] / 2) * (1 / view.pixelsPerKm - 1 / pixelsPerKm) : 0;
    const centre = picked ?? [view.centre[0] + shift(0), view.centre[1] + shift(1)];
    this.show(pixelsPerKm < home.pixelsPerKm * 1.01 ? home : { ...view, centre, pixelsPerKm });
  }

  show(view = this.view): void {
    this.view = view;
    this.canvas.classList.toggle("zoomed", view !== this.home);
    if (this.isStale || !view) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      this.canvas.innerHTML = drawScene(this.scene, this.view!, this.focus()).source;
    });
  }
}

/** Lays a live drawing over each still one, which stays for print. */
export function enhanceMap(root: HTMLElement): void {
  const scene: Scene = JSON.parse(root.querySelector("script")!.textContent!);
  const select = root.querySelector("select")!;
  let focus: Focus = {};
  const panels = Array.from(root.querySelectorAll<HTMLElement>(".panel"), (box) => new Panel(scene, box, () => focus));

  const pick = (picked: Focus): void => {
    focus = picked;
    select.value = JSON.stringify(focus);
    if (select.selectedIndex < 0) select.selectedIndex = 0;
    root.querySelector(".picked")!.innerHTML = lineList(scene, focus).source;
    for (const panel of panels) panel.show();
  };
  select.addEventListener("change", () => pick(JSON.parse(select.value)));

  for (const panel of panels) {
    const tap = (at: Xy): void => pick({ site: siteAt(scene, panel.view!, at, focus.site) });
    followGestures(panel.canvas, { tap, surface: scene.layout === "map" ? panel : undefined });
  }
  for (const button of root.querySelectorAll<HTMLElement>("[data-zoom]")) {
    button.addEventListener("click", () => panels[0]!.zoom(Number(button.dataset.zoom)));
  }
}
