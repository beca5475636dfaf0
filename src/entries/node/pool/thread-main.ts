// The program of each worker thread: it claims the jobs that it is offered, and renders them one at a time.
import { deserialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { Diagnostic, RenderEvent } from "octavo";
import { withJobDates } from "../../../../recipes/shared/calendar-day.js";
import { toFailure } from "./failure.js";
import { claim, type JobWithDates, type Offer, type Report } from "./protocol.js";
import { renderJob } from "./render-job.js";

const MILLISECONDS_BETWEEN_REPORTS = 100;

const tickets: Int32Array = workerData;
const report = (message: Report, transfer: ArrayBuffer[] = []) => parentPort?.postMessage(message, transfer);

function progressReporter(): (event: RenderEvent) => void {
  let last = performance.now();
  return (event) => {
    if (event.type === "start" || "error" in event) return;
    const isDue = event.phase === "page" && performance.now() - last >= MILLISECONDS_BETWEEN_REPORTS;
    if (!isDue && event.phase !== "render") return;
    last = performance.now();
    report({ type: "progress", progress: { pages: event.pages, bytes: event.bytes } });
  };
}

async function take(offer: Offer): Promise<void> {
  if (!claim(tickets, offer)) return;
  const diagnostics: Diagnostic[] = [];
  const listeners = {
    onDiagnostic: (diagnostic: Diagnostic) => diagnostics.push(diagnostic),
    ...(offer.reportsProgress && { onEvent: progressReporter() }),
  };
  try {
    const { job, dates }: JobWithDates = deserialize(offer.job);
    const pdf = await withJobDates(dates, () => renderJob(job, listeners));
    report({ type: "done", pdf, diagnostics }, pdf.buffer instanceof ArrayBuffer ? [pdf.buffer] : []);
  } catch (error) {
    report({ type: "failed", failure: toFailure(error), diagnostics });
  }
}

let turn = Promise.resolve();
parentPort?.on("message", (offer: Offer) => {
  // A job's unhandled rejection ends the thread only once its promises have run, and must not meet the next job.
  turn = turn.then(() => take(offer)).then(() => new Promise((resolve) => setImmediate(resolve)));
});
report({ type: "started" });
