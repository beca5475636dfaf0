// The main thread's handle on one worker thread: the jobs that it holds, their timeout, and what happens when it dies.
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { type Diagnostic, OctavoError } from "octavo";
import { callBack } from "../../../base/callback.js";
import { unpack } from "../packed.js";
import { claimTicket, type JobOffer, type JobTicket, type ThreadReport, TICKET_SLOTS } from "./protocol.js";
import { deserializeError } from "./serialized-error.js";
import type { PoolOptions, Progress } from "./types.js";

/** A job that has a place in the queue. */
export interface PoolTask {
  readonly job: Uint8Array;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
  resolve(pdf: Uint8Array): void;
  reject(error: unknown): void;
}

/** Called when a thread has room for a job or has ended, with the tasks that it will not run. */
export type ThreadListener = (returnedTasks: readonly PoolTask[]) => void;

/** Once a job has run for this long, the thread's next job should go to another thread. */
const LONG_JOB_MS = 100;
const MAX_SERIAL = 0x7fff_ffff;

function startWorker(tickets: Int32Array, maxHeap: number | undefined): Worker {
  // A thread inherits Node's flags, and under --input-type it would refuse to start from a file.
  const program = `import(${JSON.stringify(pathToFileURL(require.resolve("#thread")).href)})`;
  const resourceLimits = maxHeap === undefined ? {} : { maxOldGenerationSizeMb: maxHeap };
  return new Worker(program, { eval: true, workerData: tickets, resourceLimits });
}

function exitError(exitCode: number, cause: unknown): OctavoError {
  const failed = (summary: string, hint: string) =>
    new OctavoError("worker_failed", summary, { path: "job", hint, details: { exitCode }, cause });
  if (cause === undefined)
    return failed(`The worker exited with code ${exitCode}.`, "look for process.exit() in the job's module.");
  if (cause instanceof Error && "code" in cause && cause.code === "ERR_WORKER_OUT_OF_MEMORY")
    return failed("The worker ran out of memory.", "raise maxHeap, or render less in one document.");
  const message = cause instanceof Error ? `: ${cause.message}` : ".";
  return failed(`The worker died of an uncaught error${message}`, "see this error's cause for where it was thrown.");
}

/**
 * Reports the diagnostics, and resolves or rejects the task. As in a local render, a listener that throws or aborts
 * fails it.
 */
function settleTask(task: PoolTask, report: Extract<ThreadReport, { type: "done" | "failed" }>): void {
  try {
    for (const diagnostic of report.diagnostics) {
      callBack("onDiagnostic", () => task.onDiagnostic(unpack(diagnostic)));
      task.signal?.throwIfAborted();
    }
    if (report.type === "done") task.resolve(report.pdf);
    else task.reject(deserializeError(report.error));
  } catch (error) {
    task.reject(error);
  }
}

export class PoolThread {
  /** Resolves when the thread is gone. */
  readonly exited: Promise<void>;
  hasEnded = false;
  private readonly tickets = new Int32Array(new SharedArrayBuffer(TICKET_SLOTS * Int32Array.BYTES_PER_ELEMENT));
  private readonly worker: Worker;
  /** The jobs that the thread has been offered, in the order in which it runs them. */
  private jobs: (JobTicket & { readonly task: PoolTask })[] = [];
  private serial = 0;
  private hasStarted = false;
  private hasFinishedAJob = false;
  /** When the current job began, by `performance.now()`. */
  private jobStartedAt: number | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly limits: Pick<PoolOptions, "timeout" | "maxHeap">,
    private readonly onChange: ThreadListener,
  ) {
    let cause: unknown;
    this.worker = startWorker(this.tickets, limits.maxHeap);
    this.worker.on("message", (report: ThreadReport) => this.handleReport(report));
    // Node delivers a dead thread's last reports before "exit", but not always before "error".
    this.worker.on("error", (error) => (cause = error));
    this.exited = new Promise((resolve) => {
      this.worker.on("exit", (code) => {
        if (!this.hasEnded) this.handleExit(exitError(code, cause));
        resolve();
      });
    });
  }

  get isIdle(): boolean {
    return this.jobs.length === 0;
  }

  get isOnLongJob(): boolean {
    return this.jobStartedAt !== undefined && performance.now() - this.jobStartedAt > LONG_JOB_MS;
  }

  get hasRoom(): boolean {
    return this.jobs.length < TICKET_SLOTS && !this.isOnLongJob;
  }

  offer(task: PoolTask): void {
    this.serial = (this.serial % MAX_SERIAL) + 1;
    const ticket = { slot: this.jobs[0]?.slot === 0 ? 1 : 0, serial: this.serial };
    Atomics.store(this.tickets, ticket.slot, ticket.serial);
    this.jobs.push({ ...ticket, task });
    const offer: JobOffer = { ...ticket, job: task.job, reportsProgress: task.onProgress !== undefined };
    this.worker.postMessage(offer);
    if (this.jobs.length === 1) this.startFirstJob();
  }

  /** Takes back the job that is next in line, unless the thread has begun it. */
  takeBackNext(): PoolTask | undefined {
    const next = this.jobs[1];
    return next && claimTicket(this.tickets, next) ? this.jobs.pop()?.task : undefined;
  }

  /**
   * Rejects the tasks that have this signal. A task that has begun can be stopped only by ending the thread. In that
   * case the thread's other tasks are returned, to be run elsewhere.
   */
  abort(signal: AbortSignal): readonly PoolTask[] {
    const dropped = this.jobs.filter(({ task }) => task.signal === signal);
    for (const { task } of dropped) task.reject(signal.reason);
    const [first] = this.jobs;
    this.jobs = this.jobs.filter((each) => !dropped.includes(each));
    if (!dropped.every((ticket) => claimTicket(this.tickets, ticket))) return this.end();
    if (this.jobs[0] !== first) this.startFirstJob();
    return [];
  }

  /** Ends the thread, and returns the tasks that it held. They have not failed, even if one has just begun. */
  end(): readonly PoolTask[] {
    this.hasEnded = true;
    clearTimeout(this.timer);
    // The process must live until `exited`, for which a caller may be waiting.
    this.worker.ref();
    this.worker.terminate();
    return this.jobs.splice(0).map(({ task }) => task);
  }

  /** Starts the timeout of the first job. A thread that has no jobs does not keep the process alive. */
  private startFirstJob(): void {
    clearTimeout(this.timer);
    const [first] = this.jobs;
    if (first) this.worker.ref();
    else this.worker.unref();
    this.jobStartedAt = first && this.hasStarted ? performance.now() : undefined;
    const { timeout } = this.limits;
    if (this.jobStartedAt === undefined || timeout === undefined) return;
    // If the main thread was blocked, the result may have arrived already. Node reads messages between timers and
    // immediates.
    this.timer = setTimeout(() => setImmediate(() => this.jobs[0] === first && this.timeOut(timeout)), timeout);
  }

  private timeOut(timeout: number): void {
    const hint = "raise the pool's timeout, or render less in one document.";
    const context = { path: "timeout", hint, details: { timeout } };
    this.failFirstJob(new OctavoError("timeout", `The job ran for longer than ${timeout} ms.`, context));
  }

  private failFirstJob(error: unknown): void {
    this.jobs.shift()?.task.reject(error);
    this.onChange(this.end());
  }

  private handleExit(error: OctavoError): void {
    const [first] = this.jobs;
    // A job that had begun fails. So does the first job of a thread that never finished one: if threads cannot start,
    // the pool would otherwise start new ones for ever.
    if (first && (!claimTicket(this.tickets, first) || !this.hasFinishedAJob)) this.failFirstJob(error);
    else this.onChange(this.end());
  }

  private handleReport(report: ThreadReport): void {
    if (this.hasEnded) return;
    if (report.type === "started") {
      this.hasStarted = true;
      this.startFirstJob();
    } else if (report.type === "progress") {
      try {
        this.jobs[0]?.task.onProgress?.(report.progress);
      } catch (error) {
        this.failFirstJob(error);
      }
    } else if (report.type === "done" || report.type === "failed") {
      const task = this.jobs.shift()?.task;
      this.hasFinishedAJob = true;
      this.startFirstJob();
      if (task) settleTask(task, report);
      this.onChange([]);
    }
  }
}
