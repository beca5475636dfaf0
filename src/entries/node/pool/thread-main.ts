// The program of each worker thread: it claims the jobs that it is offered, and renders them one at a time.
import { pathToFileURL } from "node:url";
import { deserialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import {
  type Diagnostic,
  Document,
  OctavoError,
  type RenderEvent,
  type RenderOptions,
  render,
  renderStream,
} from "octavo";
import { Recipes } from "octavo/recipes";
import { withJobDates } from "../../../../recipes/shared/calendar-day.js";
import { concatBytes } from "../../../base/bytes.js";
import { callBack } from "../../../base/callback.js";
import { describe, invalid, isRecord } from "../../../base/check.js";
import { pathOf } from "../../../base/path.js";
import { type Packed, pack } from "../packed.js";
import type { CheckedJob, CheckedModuleOptions } from "./job.js";
import { claimTicket, type JobOffer, type JobWithDates, type ThreadReport } from "./protocol.js";
import { serializeError } from "./serialized-error.js";

const MILLISECONDS_BETWEEN_REPORTS = 100;

const tickets: Int32Array = workerData;
const report = (message: ThreadReport, transfer: ArrayBuffer[] = []) => parentPort?.postMessage(message, transfer);

const EXPORT_HINT = "export default a function that takes the job's data and returns a Document.";

function moduleError(what: string, hint: string, cause: unknown): OctavoError {
  if (cause instanceof OctavoError) return cause;
  const message = cause instanceof Error ? cause.message : describe(cause);
  return new OctavoError("invalid_input", `${what}: ${message}`, { path: "module", hint, cause });
}

async function importDefault(file: string): Promise<unknown> {
  try {
    const { default: exported }: { default?: unknown } = await import(pathToFileURL(file).href);
    // TypeScript compiles `export default` to a CommonJS field of that name.
    return isRecord(exported) ? exported.default : exported;
  } catch (cause) {
    throw moduleError(`Cannot load ${file}`, "check the path; a relative one starts at the working directory.", cause);
  }
}

async function documentFrom(file: string, data: unknown): Promise<Document> {
  const makeDocument = await importDefault(file);
  if (typeof makeDocument !== "function")
    throw invalid("module", `The default export of ${file} is not a function.`, EXPORT_HINT);
  let result: unknown;
  try {
    result = await makeDocument(data);
  } catch (cause) {
    throw moduleError(`${file} threw`, "see this error's cause for the stack inside the module.", cause);
  }
  if (result instanceof Document) return result;
  throw invalid(
    "module",
    `${file} gave ${describe(result)}, not a Document of the pool's copy of Octavo.`,
    EXPORT_HINT,
  );
}

function withOptions(document: Document, { fonts = [], ...options }: CheckedModuleOptions = {}): Document {
  let changed = document.putOptions(options);
  for (const [index, font] of fonts.entries())
    changed = callBack(pathOf("options", "fonts", index), () => Reflect.apply(changed.addFont, changed, [font]));
  return changed;
}

/** The result has its buffer to itself, so that the buffer can be transferred. */
async function readAllBytes(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return concatBytes(chunks);
}

async function renderJob(job: CheckedJob, options: RenderOptions): Promise<Uint8Array> {
  // Only a module can have async rows, since a job carries no function.
  if ("module" in job)
    return readAllBytes(renderStream(withOptions(await documentFrom(job.module, job.data), job.options), options));
  // The recipe checks its own data, whatever its type says.
  return render(Reflect.apply(Recipes[job.recipe], undefined, [job.data, job.options]), options);
}

function progressReporter(): (event: RenderEvent) => void {
  let lastReportAt = performance.now();
  return (event) => {
    if (event.type === "start" || "error" in event) return;
    const isDue = event.phase === "page" && performance.now() - lastReportAt >= MILLISECONDS_BETWEEN_REPORTS;
    if (!isDue && event.phase !== "render") return;
    lastReportAt = performance.now();
    report({ type: "progress", progress: { pages: event.pages, bytes: event.bytes } });
  };
}

async function runOffer(offer: JobOffer): Promise<void> {
  if (!claimTicket(tickets, offer)) return;
  const diagnostics: Packed<Diagnostic>[] = [];
  const listeners = {
    onDiagnostic: (diagnostic: Diagnostic) => diagnostics.push(pack(diagnostic)),
    ...(offer.reportsProgress && { onEvent: progressReporter() }),
  };
  try {
    const { job, dates }: JobWithDates = deserialize(offer.job);
    const pdf = await withJobDates(dates, () => renderJob(job, listeners));
    report({ type: "done", pdf, diagnostics }, pdf.buffer instanceof ArrayBuffer ? [pdf.buffer] : []);
  } catch (error) {
    report({ type: "failed", error: serializeError(error), diagnostics });
  }
}

let previousJob = Promise.resolve();
parentPort?.on("message", (offer: JobOffer) => {
  // An unhandled rejection ends the thread only after the pending promises have run. Waiting for an immediate lets that
  // happen before the next job is claimed.
  previousJob = previousJob.then(() => runOffer(offer)).then(() => new Promise((resolve) => setImmediate(resolve)));
});
report({ type: "started" });
