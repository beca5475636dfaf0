// What the pool and its threads say to each other.
//
// A thread is offered its next job while it is still at work, so that it never waits for the main thread. That offer
// may have to be taken back, when the thread is too busy to read messages. So each offer has a ticket in shared memory,
// and the job belongs to whichever side claims the ticket first.
import type { Diagnostic } from "octavo";
import type { LocalDates } from "../../../../recipes/shared/calendar-day.js";
import type { Failure } from "./failure.js";
import type { CheckedJob } from "./job.js";
import type { Progress } from "./types.js";

/** The job at hand, and the next. */
export const SLOTS = 2;

export interface Ticket {
  readonly slot: number;
  /** Never 0, which marks a slot as claimed. */
  readonly serial: number;
}

export interface JobWithDates {
  readonly job: CheckedJob;
  /** The job's dates, as its sender read them. */
  readonly dates: LocalDates;
}

export interface Offer extends Ticket {
  /** A `JobWithDates`, serialised by `node:v8`, which unlike `postMessage` keeps a Buffer a Buffer. */
  readonly job: Uint8Array;
  readonly reportsProgress: boolean;
}

/**
 * All but "started" are about the oldest job that the thread has claimed. Diagnostics come with the result, so that a job
 * that is started again on another thread does not report them twice.
 */
export type Report =
  | { readonly type: "started" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly pdf: Uint8Array; readonly diagnostics: readonly Diagnostic[] }
  | { readonly type: "failed"; readonly failure: Failure; readonly diagnostics: readonly Diagnostic[] };

export function claim(tickets: Int32Array, { slot, serial }: Ticket): boolean {
  return Atomics.compareExchange(tickets, slot, serial, 0) === serial;
}
