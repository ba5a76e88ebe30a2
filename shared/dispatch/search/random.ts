/** Marsaglia's 32-bit xorshift. Seeded, so that tours repeat. */
export class Random {
  private readonly state = Int32Array.of(0x2f6e2b1);

  /** Above 0 and below 1. */
  next(): number {
    let x = this.state[0]!;
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.state[0] = x;
    return (x >>> 0) / 2 ** 32;
  }

  /** A whole number from 0, below `limit`. */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick(items: ArrayLike<number>): number {
    return items[this.below(items.length)]!;
  }

  shuffle(items: number[]): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last]!;
      items[last] = items[other]!;
      items[other] = item;
    }
  }
}
