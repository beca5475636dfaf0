import { abortSignal, callback, fields, integerFrom } from "../../../base/check.js";
import { filePath } from "../checks.js";
import { jobWith } from "./job.js";
import { limitsOf, THREAD_OPTIONS } from "./options.js";
import { Scheduler } from "./scheduler.js";
import type { JobOptions, Pool, PoolOptions } from "./types.js";

const poolOptions = fields("createPool()", {
  ...THREAD_OPTIONS,
  maxQueue: integerFrom(1),
} satisfies Record<keyof PoolOptions, unknown>);

const jobOptions = fields("pool.render()", {
  signal: abortSignal,
  onProgress: callback,
  onDiagnostic: callback,
} satisfies Record<keyof JobOptions, unknown>);

const poolJob = jobWith(filePath);

/**
 * Renders on worker threads, with the bytes that `render` gives. A thread that dies or runs out of time fails its own
 * job alone, and is replaced. An idle pool does not keep the process alive.
 */
export function createPool(options?: PoolOptions): Pool {
  const scheduler = new Scheduler(limitsOf(poolOptions(options, "")));
  return Object.freeze<Pool>({
    render: async (job, more) => scheduler.render(poolJob(job, ""), jobOptions(more, "")),
    ready: () => scheduler.ready(),
    close: () => scheduler.close(),
  });
}
