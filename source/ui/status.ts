/** The exit statuses. Among the first three, the worst that happened wins. */
export const Status = {success: 0, noAnswer: 1, error: 2, interrupted: 130} as const;
