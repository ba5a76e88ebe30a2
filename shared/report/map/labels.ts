import type { Box, Xy } from "./scene.js";

export interface LabelRequest {
  text: string;
  at: Xy;
  /** Of the marker that the label must clear. */
  radius: number;
  fontSize: number;
  /** Directions from the marker, the best first. */
  sides: readonly Xy[];
}

export interface Ink {
  at: Xy;
  weight: number;
}

export interface Surroundings {
  /** Never covered. */
  obstacles: readonly Box[];
  /** Covered as little as possible. */
  ink: readonly Ink[];
}

export const FONT_SIZE = { source: 11, transfer: 12, disposal: 12.5 };

/** The ink that a label would rather cover than move on to its next side. */
const COST_OF_A_SIDE = 1.5;
const GAP_PX = 3;

/** In ems, and on the generous side, as the reader's font is unknown. */
function emsOf(character: string): number {
  if (character.codePointAt(0)! >= 0x1100 || /[mwMW@%]/.test(character)) return 1;
  if (/[ijlftrI.,:;'!|() ]/.test(character)) return 0.38;
  return character === character.toLowerCase() ? 0.62 : 0.74;
}

export const textWidth = (text: string, fontSize: number): number =>
  fontSize * [...text].reduce((ems, character) => ems + emsOf(character), 0);

export function shortened(text: string, fontSize: number, room: number): string {
  if (textWidth(text, fontSize) <= room) return text;
  let kept = "";
  for (const character of text) {
    if (textWidth(`${kept + character}…`, fontSize) > room) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

export const boxAround = ([x, y]: Xy, radius: number): Box => [x - radius, y - radius, x + radius, y + radius];

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function boxBeside({ text, at, radius, fontSize }: LabelRequest, [right, down]: Xy): Box {
  const [halfWidth, halfHeight] = [textWidth(text, fontSize) / 2, fontSize * 0.62];
  const reach = right !== 0 && down !== 0 ? radius + 0.5 : radius + GAP_PX;
  const [x, y] = [at[0] + right * (reach + halfWidth), at[1] + down * (reach + halfHeight)];
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
}

/** Gives each label in turn its best free side. A label with no free side is left out. */
export function placeLabels<Request extends LabelRequest>(
  requests: readonly Request[],
  [width, height]: Xy,
  { obstacles, ink }: Surroundings,
): { request: Request; box: Box; side: Xy }[] {
  const taken = [...obstacles];
  const isFree = (box: Box): boolean =>
    box[0] >= 0 && box[1] >= 0 && box[2] <= width && box[3] <= height && !taken.some((other) => overlap(box, other));
  const covered = ([left, top, right, bottom]: Box): number =>
    ink.reduce(
      (sum, { at: [x, y], weight }) => (x > left && x < right && y > top && y < bottom ? sum + weight : sum),
      0,
    );
  return requests.flatMap((request) => {
    const [best] = request.sides
      .map((side, order) => ({ request, side, order, box: boxBeside(request, side) }))
      .filter(({ box }) => isFree(box))
      .map((option) => ({ ...option, cost: covered(option.box) + option.order * COST_OF_A_SIDE }))
      .sort((a, b) => a.cost - b.cost);
    if (best) taken.push(best.box);
    return best ?? [];
  });
}
