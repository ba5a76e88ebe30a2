export const EXIT = { done: 0, ourFault: 1, badInput: 2, shortfall: 3 } as const;
