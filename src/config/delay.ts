import { DURATION, readNumber } from './scalars.ts';

const DAY = 86_400;
/** For each unit of a duration, from years to seconds. A month counts as 30 days, and a year as 365. */
const UNIT_SECONDS = [365 * DAY, 30 * DAY, 7 * DAY, DAY, 3600, 60, 1];

/** Seconds, or an ISO 8601 duration, in milliseconds. */
export function readDelay(text: string): number | undefined {
  const units = DURATION.exec(text)?.slice(1);
  const seconds = units
    ? UNIT_SECONDS.reduce((sum, unit, i) => sum + unit * parseFloat(units[i] ?? '0'), 0)
    : readNumber(text);
  return seconds === undefined || seconds < 0 ? undefined : seconds * 1000;
}
