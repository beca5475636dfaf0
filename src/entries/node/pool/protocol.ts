// The messages between the pool and its threads.
//
// A thread is offered its next job while it is still rendering, so that it never waits for the main thread. The pool
// may need to take that offer back while the thread is too busy to read messages. So each offer has a ticket: a serial
// number in shared memory. The job belongs to the side that first sets that number to 0.
import type { Diagnostic } from "octavo";
import type { LocalDates } from "../../../../recipes/shared/calendar-day.js";
import type { Packed } from "../packed.js";
import type { CheckedJob } from "./job.js";
import type { SerializedError } from "./serialized-error.js";
import type { Progress } from "./types.js";

/** A thread holds at most two jobs: the current one and the next. */
export const TICKET_SLOTS = 2;

export interface JobTicket {
  readonly slot: number;
  /** Never 0, which marks a slot as claimed. */
  readonly serial: number;
}

export interface JobWithDates {
  readonly job: CheckedJob;
  /** The calendar day of each `Date` in the job, in the time zone of the process that sent it. */
  readonly dates: LocalDates;
}

export interface JobOffer extends JobTicket {
  /** A `JobWithDates`, serialised by `node:v8`, which unlike `postMessage` keeps a Buffer a Buffer. */
  readonly job: Uint8Array;
  readonly reportsProgress: boolean;
}

/**
 * A message from a thread. Except for "started", it is about the oldest job that the thread has claimed. Diagnostics
 * come with the result, so that a job that is started again on another thread does not report them twice.
 */
export type ThreadReport =
  | { readonly type: "started" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly pdf: Uint8Array; readonly diagnostics: readonly Packed<Diagnostic>[] }
  | { readonly type: "failed"; readonly error: SerializedError; readonly diagnostics: readonly Packed<Diagnostic>[] };

/** Returns true if this side got the job, and false if the other side had claimed it already. */
export function claimTicket(tickets: Int32Array, { slot, serial }: JobTicket): boolean {
  return Atomics.compareExchange(tickets, slot, serial, 0) === serial;
}
