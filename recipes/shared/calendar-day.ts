// Decides which calendar day a `Date` stands for. This is the only file that reads the process's time zone.
//
// A worker may be in another time zone than the program that sent it a job. So the sender records the local day of each
// `Date` in the job, and `withJobDates` makes the functions here use that record.
const DAY = 86_400_000;

/** An instant, as the time zone of one process sees it. */
export interface LocalDate {
  /** The local calendar day, as the timestamp of midnight UTC on that day. */
  readonly day: number;
  /** Whether the instant is the first moment of that day, or in its last second. */
  readonly isBoundary: boolean;
}

/** The keys are timestamps, so that a copy of a `Date` is read like the original. */
export type LocalDates = ReadonlyMap<number, LocalDate>;

interface JobDates {
  readonly dates: LocalDates;
  /**
   * The sender's day boundaries. A key is the time of day in UTC of a date that starts or ends a local day. Its value
   * is what to add to such a timestamp to get `LocalDate.day`.
   */
  readonly boundaries: ReadonlyMap<number, number>;
}

const JOB_DATES = Symbol.for("octavo.jobDates");

// The state is global, because a worker thread's bundle and the recipes' bundle each have a copy of this module.
const globals: typeof globalThis & { [JOB_DATES]?: JobDates | undefined } = globalThis;

const timeOfDay = (time: number) => time - Math.floor(time / DAY) * DAY;

/**
 * The day that a valid `Date` stands for, as a `Date` at midnight UTC.
 *
 * A `Date` is an instant, but programs also use it for a plain day, in two ways: `new Date("2027-01-01")` is midnight
 * UTC, and `new Date(2027, 0, 1)`, like pg's `date` columns, is midnight in the process's time zone. Both mean
 * 1 January. So does 23:59:59 on that local day, which is how libraries such as date-fns end a period. Any other instant
 * has its day in UTC, so that it gives the same bytes on every machine.
 */
export function calendarDay(date: Date): Date {
  const time = date.getTime();
  return time % DAY !== 0 && isDayBoundary(date) ? localDay(date) : new Date(time - timeOfDay(time));
}

/**
 * Whether `date` is local midnight or 23:59:59. Also true of the first moment of a day on which daylight saving time
 * skips midnight.
 */
export function isDayBoundary(date: Date): boolean {
  return localDateOf(date).isBoundary;
}

/** The day that the local calendar shows at that instant, as a `Date` at midnight UTC. */
export function localDay(date: Date): Date {
  return new Date(localDateOf(date).day);
}

/** The date and time that this process's clock shows at that instant, as a `Date` that has them in UTC. */
export function localClock(date: Date): Date {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
}

/** "Local" is this process's time zone, except for a job's dates: for those it is the zone of the job's sender. */
export function localDateOf(date: Date): LocalDate {
  const time = date.getTime();
  const job = globals[JOB_DATES];
  const sent = job?.dates.get(time);
  if (sent) return sent;
  const isLastSecond = date.getSeconds() === 59 && date.getMinutes() === 59 && date.getHours() === 23;
  const isBoundary = isLastSecond || new Date(time).setHours(0, 0, 0, 0) === time;
  // A job's module may add whole days to a date that it was sent, as for a due date.
  const shift = isBoundary ? undefined : job?.boundaries.get(timeOfDay(time));
  if (shift !== undefined) return { day: time + shift, isBoundary: true };
  return { day: new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate()), isBoundary };
}

/**
 * Runs a job so that its dates are read in its sender's time zone. The setting applies to the whole thread, so only a
 * thread that runs one job at a time may call this.
 */
export async function withJobDates<T>(dates: LocalDates, run: () => Promise<T>): Promise<T> {
  const boundaries = new Map<number, number>();
  for (const [time, { day, isBoundary }] of dates) if (isBoundary) boundaries.set(timeOfDay(time), day - time);
  globals[JOB_DATES] = { dates, boundaries };
  try {
    return await run();
  } finally {
    globals[JOB_DATES] = undefined;
  }
}
