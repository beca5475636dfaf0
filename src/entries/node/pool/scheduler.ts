// Which job goes to which thread, and when. A call waits for a place in the queue, is serialised into it, and is then
// offered to a thread, each in the order of the calls.
import { serialize } from "node:v8";
import { OctavoError } from "octavo";
import { type LocalDates, localDateOf } from "../../../../recipes/shared/calendar-day.js";
import { warnOnConsole } from "../../../base/console-warning.js";
import { Aborts } from "./aborts.js";
import { detach } from "./detach.js";
import type { CheckedJob } from "./job.js";
import { checkPortable } from "./portable.js";
import type { JobWithDates } from "./protocol.js";
import { type Task, Thread } from "./thread.js";
import type { JobOptions, PoolOptions } from "./types.js";

interface Call extends Omit<Task, "job"> {
  /** A `JobWithDates`, not yet serialised. */
  readonly job: unknown;
}

/** Checks the job, and settles the day of each of its dates. */
function withDates(job: CheckedJob, sentDates: LocalDates | undefined): JobWithDates {
  const dates = new Map(sentDates);
  for (const date of checkPortable(job)) if (!dates.has(date.getTime())) dates.set(date.getTime(), localDateOf(date));
  return { job, dates };
}

export interface Limits extends PoolOptions {
  readonly workers: number;
  readonly maxQueue: number;
}

export class Scheduler {
  /** Calls that found the queue full. Each holds a copy of its data, in which jobs share their bytes. */
  private waiting: Call[] = [];
  private queue: Task[] = [];
  private threads: Thread[] = [];
  private readonly exits = new Set<Promise<void>>();
  private readonly aborts = new Aborts((signal) => this.abort(signal));
  private readonly onRoom: (() => void)[] = [];
  private onDrained: (() => void) | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly limits: Limits) {}

  /** `sentDates` is for a job from another process: how that process read the job's dates. */
  async render(job: CheckedJob, options: JobOptions, sentDates?: LocalDates): Promise<Uint8Array> {
    const { signal, onProgress, onDiagnostic = warnOnConsole } = options;
    if (this.closing) {
      const hint = "close the pool after its last job, or make another.";
      throw new OctavoError("pool_closed", "The pool has been closed.", { path: "job", hint });
    }
    signal?.throwIfAborted();
    const given = withDates(job, sentDates);
    const mustWait = this.isFull || this.waiting.length > 0;
    const held = mustWait ? detach(given) : given;
    const unwatch = signal && this.aborts.watch(signal);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting.push({ job: held, signal, onProgress, onDiagnostic, resolve, reject });
        this.advance([]);
      });
    } finally {
      unwatch?.();
    }
  }

  async ready(): Promise<void> {
    // Another caller that was woken with this one may have taken the place.
    while (this.isFull) await new Promise<void>((resolve) => this.onRoom.push(resolve));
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
    const without = <Job extends Call | Task>(jobs: Job[]) => {
      for (const job of jobs) if (job.signal === signal) job.reject(signal.reason);
      return jobs.filter((job) => job.signal !== signal);
    };
    this.waiting = without(this.waiting);
    this.queue = without(this.queue);
    this.advance(this.threads.flatMap((thread) => thread.abort(signal)));
  }

  private admit(): void {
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

  private start(): Thread {
    const thread = new Thread(this.limits, (unrun) => this.advance(unrun));
    this.threads.push(thread);
    this.exits.add(thread.exited);
    thread.exited.then(() => this.exits.delete(thread.exited));
    return thread;
  }

  private nextThread(): Thread | undefined {
    const idle = this.threads.find((thread) => thread.isIdle);
    if (idle) return idle;
    return this.threads.length < this.limits.workers ? this.start() : this.threads.find((thread) => thread.hasRoom);
  }

  private dispatch(): void {
    for (let task: Task | undefined; (task = this.queue[0]); this.admit()) {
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

  /** Runs after everything that happens, and moves every job as far on as it can go. */
  private advance(unrun: readonly Task[]): void {
    this.threads = this.threads.filter((thread) => !thread.hasEnded);
    this.queue.unshift(...unrun);
    this.admit();
    // No job stays behind a long one, or behind any while a thread could be running it.
    const free = this.limits.workers - this.threads.filter((thread) => !thread.isIdle).length;
    for (const thread of this.threads) {
      const recalled = (thread.isOnLongJob || this.queue.length < free) && thread.recall();
      if (recalled) this.queue.unshift(recalled);
    }
    this.dispatch();
    if (!this.isFull) for (const wake of this.onRoom.splice(0)) wake();
    if (this.threads.every((thread) => thread.isIdle)) this.onDrained?.();
  }
}
