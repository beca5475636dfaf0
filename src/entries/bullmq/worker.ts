// BullMQ renews a job's lock from a timer, which a long render would hold up. So renders run on a pool's threads.
import { createHash } from "node:crypto";
import type { Job } from "bullmq";
import type { Diagnostic } from "octavo";
import { messageOf } from "../../base/callback.js";
import { callback, fields, integerFrom, listOf, required } from "../../base/check.js";
import { warnOnConsole } from "../../base/console-warning.js";
import { recipeName } from "../node/pool/job.js";
import { limitsOf, THREAD_OPTIONS } from "../node/pool/options.js";
import { Scheduler } from "../node/pool/scheduler.js";
import type { Progress } from "../node/pool/types.js";
import { ADDRESS_OPTIONS, DEFAULT_QUEUE } from "./address.js";
import { storeFailed } from "./connection.js";
import { decode, sentDates } from "./encoding.js";
import { queueJob } from "./job.js";
import { defaultKey } from "./key.js";
import { construct } from "./library.js";
import { moduleFiles, registry } from "./registry.js";
import { verdictOn } from "./retries.js";
import type { QueueResult, RenderWorker, RenderWorkerOptions } from "./types.js";

/** One job renders while another is fetched or stored. */
const JOBS_FOR_EACH_THREAD = 2;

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

/** Renders a queue's jobs, and gives each PDF to the sink. Bad data fails at once; other failures are tried again. */
export function createWorker(options: RenderWorkerOptions): RenderWorker {
  const { connection, queue, recipes, modules, sink, onDiagnostic, workers, timeout, maxHeap, ...forBullmq } =
    workerOptions(options, "");
  required(connection, "connection");
  const store = required(sink, "sink");
  const resolve = registry(recipes, modules);
  const limits = limitsOf({ workers, timeout, maxHeap });
  const pool = new Scheduler(limits);

  async function renderEntry(entry: Job<unknown>, jobId: string, signal: AbortSignal | undefined) {
    let pages = 0;
    let reported: Promise<unknown> = Promise.resolve();
    const onProgress = (progress: Progress) => {
      pages = progress.pages;
      // A report that is lost is no reason to lose the PDF.
      reported = reported.then(() => entry.updateProgress(progress)).catch(() => undefined);
    };
    try {
      const job = queueJob(decode(entry.data), "");
      const key = job.key ?? defaultKey(entry);
      const diagnostics: Diagnostic[] = [];
      const collect = (diagnostic: Diagnostic) => {
        diagnostics.push(diagnostic);
        if (onDiagnostic) onDiagnostic(diagnostic, { jobId, key });
        else warnOnConsole(diagnostic);
      };
      const pdf = await pool.render(resolve(job), { signal, onProgress, onDiagnostic: collect }, sentDates(entry.data));
      return { key, pdf, pages, diagnostics };
    } catch (error) {
      throw verdictOn(error);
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

  const worker = construct(
    "worker",
    connection,
    ({ Worker }) =>
      new Worker<unknown, QueueResult>(queue ?? DEFAULT_QUEUE, deliver, {
        concurrency: JOBS_FOR_EACH_THREAD * limits.workers,
        ...forBullmq,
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
