const ROWS_SHOWN = 10;
const WORTH_FOLDING = 16;

/** How many of a group's rows show until the reader asks for all. */
export const foldAt = (rows: number): number => (rows < WORTH_FOLDING ? rows : ROWS_SHOWN);
