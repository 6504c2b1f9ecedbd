/** Resolves after so many milliseconds, and never in the task that is running. */
export const sleep = (time = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, time));
