/** Holds `Date` still until the test ends, so that large work meets the limits of size alone, however slow the machine. */
export const stopClock = (t) => t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
