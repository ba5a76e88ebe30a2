const isDigit = (text: string, at: number): boolean => text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;

function digitsEnd(text: string, from: number): number {
  let end = from;
  while (isDigit(text, end)) end++;
  return end;
}

/** Orders ids as people do, S2 before S10. Unlike a collator, it is the same on every machine and never ties. */
export function compareIds(a: string, b: string): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (isDigit(a, at) && isDigit(b, at)) {
      const longer = digitsEnd(a, at) - digitsEnd(b, at);
      if (longer !== 0) return longer;
    }
    if (a[at] !== b[at]) return a.charCodeAt(at) - b.charCodeAt(at);
  }
  return a.length - b.length;
}

export function sortedById<T extends { id: string }>(rows: readonly T[]): T[] {
  return rows.toSorted((a, b) => compareIds(a.id, b.id));
}
