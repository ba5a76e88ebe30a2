import type { Box, Xy } from "./scene.js";

export interface LabelRequest {
  text: string;
  at: Xy;
  /** Of the marker that the label must clear. */
  radius: number;
  fontSize: number;
  /** Directions from the marker, the best first. */
  sides: readonly Xy[];
  /** How far from the marker it may stand, in pixels. */
  distances: readonly number[];
  /** The room around other markers that it could be taken to name. */
  lookalikes: readonly Box[];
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

/** The ink that a label would rather cover than move. */
const COST = { ofASide: 1.5, ofAPixelAway: 1.5 };
const LEADER_STEP_PX = 5;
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

/** Where a label that stands `away` from its marker begins. */
function anchorOf({ at, radius }: LabelRequest, [right, down]: Xy, away: number): Xy {
  const reach = right !== 0 && down !== 0 ? radius + 0.5 + away * Math.SQRT1_2 : radius + GAP_PX + away;
  return [at[0] + right * reach, at[1] + down * reach];
}

export interface Placing {
  box: Box;
  side: Xy;
  /** The line that ties a label to a marker that it stands away from. */
  leader?: [Xy, Xy];
}

function placingAt(request: LabelRequest, side: Xy, away: number): Placing {
  const { text, at, radius, fontSize } = request;
  const [halfWidth, halfHeight] = [textWidth(text, fontSize) / 2, fontSize * 0.62];
  const anchor = anchorOf(request, side, away);
  const [x, y] = [anchor[0] + side[0] * halfWidth, anchor[1] + side[1] * halfHeight];
  const edge = radius / (Math.abs(side[0]) + Math.abs(side[1]));
  return {
    side,
    box: [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight],
    leader: away > 0 ? [[at[0] + side[0] * edge, at[1] + side[1] * edge], anchor] : undefined,
  };
}

/** A label's box, and specks along its leader. */
function footprint(request: LabelRequest, side: Xy, away: number): Box[] {
  const length = Math.floor(away / LEADER_STEP_PX);
  const specks = Array.from({ length }, (_, at) => boxAround(anchorOf(request, side, (at + 1) * LEADER_STEP_PX), 1));
  return [placingAt(request, side, away).box, ...specks];
}

/** Gives each label in turn its best free place. A label with no free place is left out. */
export function placeLabels<Request extends LabelRequest>(
  requests: readonly Request[],
  [width, height]: Xy,
  { obstacles, ink }: Surroundings,
): (Placing & { request: Request })[] {
  const taken = [...obstacles];
  const isClear = (box: Box, others: readonly Box[]): boolean => !others.some((other) => overlap(box, other));
  const isFree = (box: Box): boolean =>
    box[0] >= 0 && box[1] >= 0 && box[2] <= width && box[3] <= height && isClear(box, taken);
  const covered = ([left, top, right, bottom]: Box): number =>
    ink.reduce(
      (sum, { at: [x, y], weight }) => (x > left && x < right && y > top && y < bottom ? sum + weight : sum),
      0,
    );
  return requests.flatMap((request) => {
    const [best] = request.distances
      .flatMap((away) =>
        request.sides.map((side, order) => ({ side, away, order, boxes: footprint(request, side, away) })),
      )
      .filter(({ boxes }) => boxes.every(isFree) && isClear(boxes[0]!, request.lookalikes))
      .map((option) => ({
        ...option,
        cost: covered(option.boxes[0]!) + option.order * COST.ofASide + option.away * COST.ofAPixelAway,
      }))
      .sort((a, b) => a.cost - b.cost);
    if (!best) return [];
    taken.push(...best.boxes);
    return { request, ...placingAt(request, best.side, best.away) };
  });
}
