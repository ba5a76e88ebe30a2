export type Path = readonly (string | number)[];

/** One thing wrong with an input. */
export interface Problem {
  /** Where a person finds it, such as `sources[3].lat (S4)` or a file, sheet, row and column. */
  place: string;
  /** The value found and what was expected. */
  message: string;
  /** Keys from the root of the JSON form, where the problem has one. */
  path?: Path;
}

const PROBLEMS_SHOWN = 200;

/** The input cannot be used. Trying again will not help. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problems: readonly Problem[]) {
    const lines = problems.slice(0, PROBLEMS_SHOWN).map(({ place, message }) => `${place}: ${message}`);
    if (problems.length > PROBLEMS_SHOWN) lines.push(`… and ${problems.length - PROBLEMS_SHOWN} more`);
    super(lines.join("\n"));
  }
}

/** The time limit passed before any valid plan was found. */
export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";

  constructor() {
    super("The time limit passed and there is no valid plan yet. Allow more time.");
  }
}

export function inputError(place: string, message: string): InputError {
  return new InputError([{ place, message }]);
}
