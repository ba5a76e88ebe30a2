import type { Xy } from "../map/scene.js";

const TAP_SLACK_PX = 5;

interface Surface {
  pan(by: Xy): void;
  zoom(factor: number, pivot: Xy): void;
}

/** Tap, drag, pinch and Ctrl-wheel. The plain wheel is left to scroll the page. */
export function followGestures(element: HTMLElement, { tap, surface }: { tap(at: Xy): void; surface?: Surface }): void {
  const pointers = new Map<number, Xy>();
  let travelled = 0;
  const placeOf = ({ clientX, clientY }: MouseEvent): Xy => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const apart = (a: Xy, b: Xy): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    travelled = pointers.size > 1 ? Infinity : 0;
  });
  element.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), placeOf(event)];
    if (!before) return;
    pointers.set(event.pointerId, now);
    travelled += apart(before, now);
    const other = [...pointers.values()].find((place) => place !== now);
    if (other) surface?.zoom(apart(now, other) / (apart(before, other) || 1), other);
    else if (travelled > TAP_SLACK_PX) surface?.pan([now[0] - before[0], now[1] - before[1]]);
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled <= TAP_SLACK_PX) tap(placeOf(event));
  });
  element.addEventListener("pointercancel", ({ pointerId }) => pointers.delete(pointerId));
  element.addEventListener("wheel", (event) => {
    if (!surface || !event.ctrlKey) return;
    event.preventDefault();
    surface.zoom(2 ** (-event.deltaY / 200), placeOf(event));
  });
}
