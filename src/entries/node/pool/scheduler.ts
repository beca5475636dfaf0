// Decides which job goes to which thread, and when.
//
// Jobs pass through three stages, in the order of the calls. A job is in `waiting` while the queue is full. Then it is
// serialised into `queue`. Then it is offered to a thread: an idle one, else a new one, else one that has room for a
// next job. `advance` moves the jobs on after every event.
import { availableParallelism } from "node:os";
import { serialize } from "node:v8";
import { OctavoError } from "octavo";
import { type LocalDates, localDateOf } from "../../../../recipes/shared/calendar-day.js";
import { type Checked, integerFrom, numberFrom } from "../../../base/check.js";
import { warnOnConsole } from "../../../base/console-warning.js";
import type { CheckedJob } from "./job.js";
import { checkPortable, copyJobData } from "./job-data.js";
import type { JobWithDates } from "./protocol.js";
import { type PoolTask, PoolThread } from "./thread.js";
import type { JobOptions, PoolOptions } from "./types.js";

interface WaitingTask extends Omit<PoolTask, "job"> {
  /** A `JobWithDates`, not yet serialised. */
  readonly job: unknown;
}

/** Checks the job, and records the calendar day of each of its dates in the sender's time zone. */
function checkAndAddDates(job: CheckedJob, sentDates: LocalDates | undefined): JobWithDates {
  const dates = new Map(sentDates);
  for (const date of checkPortable(job)) if (!dates.has(date.getTime())) dates.set(date.getTime(), localDateOf(date));
  return { job, dates };
}

export interface SchedulerOptions extends PoolOptions {
  readonly workers: number;
  readonly maxQueue: number;
}

/** The longest delay that `setTimeout` accepts. */
const MAX_TIMER_DELAY = 0x7fff_ffff;
const DEFAULT_QUEUE_PER_WORKER = 16;

/** The options about threads. `createPool` and BullMQ's `createWorker` both have them. */
export const THREAD_OPTIONS = {
  workers: integerFrom(1, 1024),
  timeout: numberFrom(1, MAX_TIMER_DELAY),
  maxHeap: integerFrom(16, 1024 * 1024),
};

export function withDefaultLimits(
  options: Checked<typeof THREAD_OPTIONS> & { readonly maxQueue?: number },
): SchedulerOptions {
  const { workers = availableParallelism(), maxQueue = DEFAULT_QUEUE_PER_WORKER * workers, timeout, maxHeap } = options;
  return { workers, maxQueue, timeout, maxHeap };
}

/** Listens once to each signal, however many jobs share it: Node warns of a leak at a signal's eleventh listener. */
class AbortWatcher {
  private readonly watched = new Map<AbortSignal, { jobCount: number; readonly listener: () => void }>();

  constructor(private readonly onAbort: (signal: AbortSignal) => void) {}

  /** Returns a function that stops watching. Call it only once. */
  watch(signal: AbortSignal): () => void {
    const watch = this.watched.get(signal) ?? { jobCount: 0, listener: () => this.onAbort(signal) };
    if (watch.jobCount++ === 0) {
      this.watched.set(signal, watch);
      signal.addEventListener("abort", watch.listener);
    }
    return () => {
      if (--watch.jobCount > 0) return;
      this.watched.delete(signal);
      signal.removeEventListener("abort", watch.listener);
    };
  }
}

export class Scheduler {
  /** The jobs that found the queue full. Each has a copy of its data, but equal bytes are shared between the copies. */
  private waiting: WaitingTask[] = [];
  private queue: PoolTask[] = [];
  private threads: PoolThread[] = [];
  private readonly exits = new Set<Promise<void>>();
  private readonly abortWatcher = new AbortWatcher((signal) => this.abort(signal));
  private readonly readyCallbacks: (() => void)[] = [];
  private onDrained: (() => void) | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly limits: SchedulerOptions) {}

  /** For a job from another process, `sentDates` has the calendar days of its dates in that process's time zone. */
  async render(job: CheckedJob, options: JobOptions, sentDates?: LocalDates): Promise<Uint8Array> {
    const { signal, onProgress, onDiagnostic = warnOnConsole } = options;
    if (this.closing) {
      const hint = "close the pool after its last job, or make another.";
      throw new OctavoError("pool_closed", "The pool has been closed.", { path: "job", hint });
    }
    signal?.throwIfAborted();
    const checkedJob = checkAndAddDates(job, sentDates);
    const mustWait = this.isFull || this.waiting.length > 0;
    const keptJob = mustWait ? copyJobData(checkedJob) : checkedJob;
    const unwatch = signal && this.abortWatcher.watch(signal);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting.push({ job: keptJob, signal, onProgress, onDiagnostic, resolve, reject });
        this.advance([]);
      });
    } finally {
      unwatch?.();
    }
  }

  async ready(): Promise<void> {
    // Another caller that was woken with this one may have taken the place.
    while (this.isFull) await new Promise<void>((resolve) => this.readyCallbacks.push(resolve));
  }

  close(): Promise<void> {
    this.closing ??= this.drain();
    return this.closing;
  }

  private async drain(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.onDrained = resolve;
      this.advance([]);
    });
    for (const thread of this.threads.splice(0)) thread.end();
    await Promise.all(this.exits);
  }

  private get isFull(): boolean {
    return this.queue.length >= this.limits.maxQueue;
  }

  private abort(signal: AbortSignal): void {
    const rejectAborted = <Job extends WaitingTask | PoolTask>(jobs: Job[]) => {
      for (const job of jobs) if (job.signal === signal) job.reject(signal.reason);
      return jobs.filter((job) => job.signal !== signal);
    };
    this.waiting = rejectAborted(this.waiting);
    this.queue = rejectAborted(this.queue);
    this.advance(this.threads.flatMap((thread) => thread.abort(signal)));
  }

  private fillQueue(): void {
    while (!this.isFull) {
      const call = this.waiting.shift();
      if (!call) return;
      try {
        this.queue.push({ ...call, job: serialize(call.job) });
      } catch (error) {
        call.reject(error);
      }
    }
  }

  private startThread(): PoolThread {
    const thread = new PoolThread(this.limits, (returnedTasks) => this.advance(returnedTasks));
    this.threads.push(thread);
    this.exits.add(thread.exited);
    thread.exited.then(() => this.exits.delete(thread.exited));
    return thread;
  }

  private nextThread(): PoolThread | undefined {
    const idle = this.threads.find((thread) => thread.isIdle);
    if (idle) return idle;
    return this.threads.length < this.limits.workers
      ? this.startThread()
      : this.threads.find((thread) => thread.hasRoom);
  }

  private dispatch(): void {
    for (let task: PoolTask | undefined; (task = this.queue[0]); this.fillQueue()) {
      try {
        const thread = this.nextThread();
        if (!thread) return;
        thread.offer(task);
      } catch (cause) {
        const hint = "see this error's cause. If you bundle your code, leave octavo out of the bundle.";
        task.reject(new OctavoError("worker_failed", "A worker could not be started.", { path: "job", hint, cause }));
      }
      this.queue.shift();
    }
  }

  /** Runs after every event, and moves each job as far as it can go. `returnedTasks` go to the front of the queue. */
  private advance(returnedTasks: readonly PoolTask[]): void {
    this.threads = this.threads.filter((thread) => !thread.hasEnded);
    this.queue.unshift(...returnedTasks);
    this.fillQueue();
    // A thread's next job is taken back if its current job is slow, or if another thread is free to run it.
    const freeThreads = this.limits.workers - this.threads.filter((thread) => !thread.isIdle).length;
    for (const thread of this.threads) {
      const takenBack = (thread.isOnLongJob || this.queue.length < freeThreads) && thread.takeBackNext();
      if (takenBack) this.queue.unshift(takenBack);
    }
    this.dispatch();
    if (!this.isFull) for (const wake of this.readyCallbacks.splice(0)) wake();
    if (this.threads.every((thread) => thread.isIdle)) this.onDrained?.();
  }
}
