// Takes jobs from a BullMQ queue, renders them, and passes each PDF to the sink. BullMQ renews a job's lock from a
// timer, which a long render would block. So renders run on a pool's threads.

import { createHash } from "node:crypto";
import type { Job } from "bullmq";
import { type Diagnostic, type ErrorCode, OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { callback, fields, integerFrom, listOf, required } from "../../base/check.js";
import { warnOnConsole } from "../../base/console-warning.js";
import { recipeName } from "../node/pool/job.js";
import { Scheduler, THREAD_OPTIONS, withDefaultLimits } from "../node/pool/scheduler.js";
import type { Progress } from "../node/pool/types.js";
import { storeFailed } from "./connection.js";
import { decodeJobData, sentDates } from "./encoding.js";
import { createBullmqObject, loadBullmq } from "./library.js";
import { ADDRESS_OPTIONS, DEFAULT_QUEUE, queueJob } from "./options.js";
import { jobResolver, moduleFiles } from "./registry.js";
import type { QueueResult, RenderWorker, RenderWorkerOptions } from "./types.js";

/** One job renders while another is fetched or stored. */
const JOBS_PER_THREAD = 2;

const workerOptions = fields("createWorker()", {
  ...ADDRESS_OPTIONS,
  ...THREAD_OPTIONS,
  recipes: listOf(recipeName),
  modules: moduleFiles,
  sink: callback,
  onDiagnostic: callback,
  concurrency: integerFrom(1),
  lockDuration: integerFrom(1),
  stalledInterval: integerFrom(1),
  maxStalledCount: integerFrom(0),
} satisfies Record<keyof RenderWorkerOptions, unknown>);

/** BullMQ refuses a whole number as a `jobId`, so such an id comes from its counter. */
const COUNTER_ID = /^\d+$/;

/**
 * The name of a PDF whose job has no `key`. It is the same for each attempt at one job. It is the job's id, unless that
 * comes from BullMQ's counter, as when another client added the job. The counter repeats on other queues and after
 * Redis has lost it, so a hash of the job is then added.
 */
function defaultKey({ id = "", queueQualifiedName, timestamp, data }: Job<unknown>): string {
  if (!COUNTER_ID.test(id)) return id;
  const digest = createHash("sha256").update(JSON.stringify([queueQualifiedName, timestamp, data]));
  return `${id}-${digest.digest("hex").slice(0, 32)}`;
}

const TRANSIENT_CODES: readonly ErrorCode[] = [
  "timeout",
  "worker_failed",
  "pool_closed",
  "write_failed",
  "store_failed",
];

/**
 * Whether another attempt would fail too. The same data gives the same error, unless the error began in the user's own
 * code, which may have lost a connection.
 */
function isPermanent(error: unknown): boolean {
  if (!(error instanceof OctavoError) || TRANSIENT_CODES.includes(error.code)) return false;
  return error.code !== "invalid_input" || error.cause === undefined || isPermanent(error.cause);
}

/** The error to throw to BullMQ when a render fails. BullMQ stores only the message, so the code is put into it. */
function toBullmqError(error: unknown): unknown {
  if (!(error instanceof OctavoError)) return error;
  const ErrorClass = isPermanent(error) ? loadBullmq().UnrecoverableError : Error;
  return Object.assign(new ErrorClass(`[${error.code}] ${error.message}`), { cause: error });
}

/** Renders a queue's jobs, and gives each PDF to the sink. Bad data fails at once; other failures are tried again. */
export function createWorker(options: RenderWorkerOptions): RenderWorker {
  const { connection, queue, recipes, modules, sink, onDiagnostic, workers, timeout, maxHeap, ...bullmqOptions } =
    workerOptions(options, "");
  required(connection, "connection");
  const store = required(sink, "sink");
  const resolveJob = jobResolver(recipes, modules);
  const limits = withDefaultLimits({ workers, timeout, maxHeap });
  const pool = new Scheduler(limits);

  async function renderEntry(entry: Job<unknown>, jobId: string, signal: AbortSignal | undefined) {
    let pages = 0;
    let reported: Promise<unknown> = Promise.resolve();
    const onProgress = (progress: Progress) => {
      pages = progress.pages;
      // If a progress report fails, the job still goes on.
      reported = reported.then(() => entry.updateProgress(progress)).catch(() => undefined);
    };
    try {
      const job = queueJob(decodeJobData(entry.data), "");
      const key = job.key ?? defaultKey(entry);
      const diagnostics: Diagnostic[] = [];
      const collect = (diagnostic: Diagnostic) => {
        diagnostics.push(diagnostic);
        if (onDiagnostic) onDiagnostic(diagnostic, { jobId, key });
        else warnOnConsole(diagnostic);
      };
      const pdf = await pool.render(
        resolveJob(job),
        { signal, onProgress, onDiagnostic: collect },
        sentDates(entry.data),
      );
      return { key, pdf, pages, diagnostics };
    } catch (error) {
      throw toBullmqError(error);
    } finally {
      await reported;
    }
  }

  async function deliver(entry: Job<unknown>, _token?: string, signal?: AbortSignal): Promise<QueueResult> {
    const jobId = String(entry.id);
    const { key, pdf, pages, diagnostics } = await renderEntry(entry, jobId, signal);
    const sha256 = createHash("sha256").update(pdf).digest("hex");
    const result = { key, pages, bytes: pdf.length, sha256, diagnostics };
    // What the sink returns is dropped, since BullMQ would store it, and it could be the PDF.
    await store(pdf, { ...result, jobId });
    return result;
  }

  const worker = createBullmqObject(
    "worker",
    connection,
    ({ Worker }) =>
      new Worker<unknown, QueueResult>(queue ?? DEFAULT_QUEUE, deliver, {
        concurrency: JOBS_PER_THREAD * limits.workers,
        ...bullmqOptions,
        connection: options.connection,
      }),
  );

  async function close(): Promise<void> {
    try {
      await worker.close();
    } catch (cause) {
      throw storeFailed(`The worker did not close cleanly: ${messageOf(cause)}`, "see this error's cause.", cause);
    } finally {
      await pool.close();
    }
  }
  return Object.freeze<RenderWorker>({ worker, close });
}
