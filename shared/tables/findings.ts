import { InputError, type Path, type Problem } from "../errors.js";

const NOTES_OF_A_KIND = 10;

/** Runs a check, and gives its problems rather than throwing them. */
export function attempt<T>(check: () => T): { result?: T; problems: readonly Problem[] } {
  try {
    return { result: check(), problems: [] };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

/** Collects what a reading has to say, so that the user hears all of it in one round. */
export class Findings {
  /** Once true, checks of single rows would only echo the cause. */
  lacksParts = false;
  private readonly problems = new Map<string, Problem>();
  private readonly kinds = new Map<string, { shown: string[]; count: number }>();

  /** A cell's first problem is its cause, so later ones at the same cell are dropped. */
  fail(place: string, message: string, path?: Path): void {
    const key = / column [A-Z]/.test(place) ? place : `${place}: ${message}`;
    if (!this.problems.has(key)) this.problems.set(key, { place, message, ...(path && { path }) });
  }

  /** A table or a column is absent or unusable as a whole. */
  lack(place: string, message: string): void {
    this.lacksParts = true;
    this.fail(place, message);
  }

  /** Notes that share a `kind` are cut short after the first few. */
  note(place: string, message: string, kind: string = place + message): void {
    const notes = this.kinds.get(kind) ?? { shown: [], count: 0 };
    this.kinds.set(kind, notes);
    if (notes.count++ < NOTES_OF_A_KIND) notes.shown.push(`${place}: ${message}`);
  }

  get notes(): string[] {
    return [...this.kinds.values()].flatMap(({ shown, count }) =>
      count > shown.length ? [...shown, `… and ${count - shown.length} more like the last.`] : [...new Set(shown)],
    );
  }

  /** @throws InputError if there are problems. */
  settle(): void {
    if (this.problems.size > 0) throw new InputError([...this.problems.values()]);
  }
}
