/**
 * A running total of bulk work, in cells. One call of a built-in can walk or make millions of them, so counting calls
 * does not tell a reasoner when to look at the time and the memory. Whatever works in bulk adds its size here.
 */
export const effort = {spent: 0};
