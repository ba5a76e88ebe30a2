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

export const SIDES = {
  around: [
    [1, 0],
    [-1, 0],
    [0, -1],
    [0, 1],
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ],
  left: [[-1, 0]],
  right: [[1, 0]],
  above: [
    [0, -1],
    [0, 1],
  ],
} satisfies Record<string, Xy[]>;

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

/** Gives each label in turn its first free side. A label with no free side is left out. */
export function placeLabels<Request extends LabelRequest>(
  requests: readonly Request[],
  { size, obstacles }: { size: Xy; obstacles: readonly Box[] },
): { request: Request; box: Box; side: Xy }[] {
  const taken = [...obstacles];
  const isFree = (box: Box): boolean =>
    box[0] >= 0 && box[1] >= 0 && box[2] <= size[0] && box[3] <= size[1] && !taken.some((other) => overlap(box, other));
  return requests.flatMap((request) => {
    const side = request.sides.find((direction) => isFree(boxBeside(request, direction)));
    if (!side) return [];
    const box = boxBeside(request, side);
    taken.push(box);
    return [{ request, box, side }];
  });
}
