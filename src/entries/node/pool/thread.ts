// One worker thread as the pool sees it: the jobs that it holds, its clock, and its end.
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { type Diagnostic, OctavoError } from "octavo";
import { callBack } from "../../../base/callback.js";
import { fromFailure } from "./failure.js";
import { claim, type Offer, type Report, SLOTS, type Ticket } from "./protocol.js";
import type { PoolOptions, Progress } from "./types.js";

/** A job that has a place in the queue. */
export interface Task {
  readonly job: Uint8Array;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
  resolve(pdf: Uint8Array): void;
  reject(error: unknown): void;
}

/** Tells the pool that a thread has room or has ended, and hands back the tasks that it will not run. */
export type OnChange = (unrun: readonly Task[]) => void;

/** After a job has run this many milliseconds, the next is better off with another thread. */
const LONG_JOB = 100;
const LAST_SERIAL = 0x7fff_ffff;

function startWorker(tickets: Int32Array, maxHeap: number | undefined): Worker {
  // A thread inherits Node's flags, and under --input-type it would refuse to start from a file.
  const program = `import(${JSON.stringify(pathToFileURL(require.resolve("#thread")).href)})`;
  const resourceLimits = maxHeap === undefined ? {} : { maxOldGenerationSizeMb: maxHeap };
  return new Worker(program, { eval: true, workerData: tickets, resourceLimits });
}

function death(exitCode: number, cause: unknown): OctavoError {
  const failed = (summary: string, hint: string) =>
    new OctavoError("worker_failed", summary, { path: "job", hint, details: { exitCode }, cause });
  if (cause === undefined)
    return failed(`The worker exited with code ${exitCode}.`, "look for process.exit() in the job's module.");
  if (cause instanceof Error && "code" in cause && cause.code === "ERR_WORKER_OUT_OF_MEMORY")
    return failed("The worker ran out of memory.", "raise maxHeap, or render less in one document.");
  const message = cause instanceof Error ? `: ${cause.message}` : ".";
  return failed(`The worker died of an uncaught error${message}`, "see this error's cause for where it was thrown.");
}

/** As in a local render, a listener that throws or aborts fails its job. */
function settle(task: Task, report: Extract<Report, { type: "done" | "failed" }>): void {
  try {
    for (const diagnostic of report.diagnostics) {
      callBack("onDiagnostic", () => task.onDiagnostic(diagnostic));
      task.signal?.throwIfAborted();
    }
    if (report.type === "done") task.resolve(report.pdf);
    else task.reject(fromFailure(report.failure));
  } catch (error) {
    task.reject(error);
  }
}

export class Thread {
  /** Resolves when the thread is gone. */
  readonly exited: Promise<void>;
  hasEnded = false;
  private readonly tickets = new Int32Array(new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT));
  private readonly worker: Worker;
  /** In the order in which the thread runs them. */
  private held: (Ticket & { readonly task: Task })[] = [];
  private serial = 0;
  private hasStarted = false;
  private hasFinishedAJob = false;
  /** When the first of those that it holds began. */
  private since: number | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly limits: Pick<PoolOptions, "timeout" | "maxHeap">,
    private readonly onChange: OnChange,
  ) {
    let cause: unknown;
    this.worker = startWorker(this.tickets, limits.maxHeap);
    this.worker.on("message", (report: Report) => this.hear(report));
    // Node delivers a dead thread's last reports before "exit", but not always before "error".
    this.worker.on("error", (error) => (cause = error));
    this.exited = new Promise((resolve) => {
      this.worker.on("exit", (code) => {
        if (!this.hasEnded) this.mourn(death(code, cause));
        resolve();
      });
    });
  }

  get isIdle(): boolean {
    return this.held.length === 0;
  }

  get isOnLongJob(): boolean {
    return this.since !== undefined && performance.now() - this.since > LONG_JOB;
  }

  get hasRoom(): boolean {
    return this.held.length < SLOTS && !this.isOnLongJob;
  }

  offer(task: Task): void {
    this.serial = (this.serial % LAST_SERIAL) + 1;
    const ticket = { slot: this.held[0]?.slot === 0 ? 1 : 0, serial: this.serial };
    Atomics.store(this.tickets, ticket.slot, ticket.serial);
    this.held.push({ ...ticket, task });
    const offer: Offer = { ...ticket, job: task.job, reportsProgress: task.onProgress !== undefined };
    this.worker.postMessage(offer);
    if (this.held.length === 1) this.turnToNext();
  }

  /** Takes back the job that is next in line, unless the thread has begun it. */
  recall(): Task | undefined {
    const next = this.held[1];
    return next && claim(this.tickets, next) ? this.held.pop()?.task : undefined;
  }

  /** Fails the signal's tasks. One that has begun can be stopped only with the thread, which gives back the rest. */
  abort(signal: AbortSignal): readonly Task[] {
    const dropped = this.held.filter(({ task }) => task.signal === signal);
    for (const { task } of dropped) task.reject(signal.reason);
    const [first] = this.held;
    this.held = this.held.filter((each) => !dropped.includes(each));
    if (!dropped.every((ticket) => claim(this.tickets, ticket))) return this.end();
    if (this.held[0] !== first) this.turnToNext();
    return [];
  }

  /** Ends the thread, and gives the tasks that it held. They are not at fault, even if one has just begun. */
  end(): readonly Task[] {
    this.hasEnded = true;
    clearTimeout(this.timer);
    // The process must live until `exited`, for which a caller may be waiting.
    this.worker.ref();
    this.worker.terminate();
    return this.held.splice(0).map(({ task }) => task);
  }

  /** Starts the clock of the first job held. With none, the thread does not keep the process alive. */
  private turnToNext(): void {
    clearTimeout(this.timer);
    const [first] = this.held;
    if (first) this.worker.ref();
    else this.worker.unref();
    this.since = first && this.hasStarted ? performance.now() : undefined;
    const { timeout } = this.limits;
    if (this.since === undefined || timeout === undefined) return;
    // If the main thread was held up, the result may be waiting. Messages are read between timers and immediates.
    this.timer = setTimeout(() => setImmediate(() => this.held[0] === first && this.timeOut(timeout)), timeout);
  }

  private timeOut(timeout: number): void {
    const hint = "raise the pool's timeout, or render less in one document.";
    const context = { path: "timeout", hint, details: { timeout } };
    this.failFirst(new OctavoError("timeout", `The job ran for longer than ${timeout} ms.`, context));
  }

  private failFirst(error: unknown): void {
    this.held.shift()?.task.reject(error);
    this.onChange(this.end());
  }

  private mourn(error: OctavoError): void {
    const [first] = this.held;
    // A thread that cannot start must cost a job, or the pool would start others for ever.
    if (first && (!claim(this.tickets, first) || !this.hasFinishedAJob)) this.failFirst(error);
    else this.onChange(this.end());
  }

  private hear(report: Report): void {
    if (this.hasEnded) return;
    if (report.type === "started") {
      this.hasStarted = true;
      this.turnToNext();
    } else if (report.type === "progress") {
      try {
        this.held[0]?.task.onProgress?.(report.progress);
      } catch (error) {
        this.failFirst(error);
      }
    } else if (report.type === "done" || report.type === "failed") {
      const task = this.held.shift()?.task;
      this.hasFinishedAJob = true;
      this.turnToNext();
      if (task) settle(task, report);
      this.onChange([]);
    }
  }
}
