import { abortSignal, callback, fields, integerFrom } from "../../../base/check.js";
import { filePath } from "../checks.js";
import { jobCheck } from "./job.js";
import { Scheduler, THREAD_OPTIONS, withDefaultLimits } from "./scheduler.js";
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

const poolJob = jobCheck(filePath);

/**
 * Creates a pool that renders on worker threads, with the same bytes as `render`. If a thread dies or runs out of time,
 * only its own job fails, and the thread is replaced. An idle pool does not keep the process alive.
 */
export function createPool(options?: PoolOptions): Pool {
  const scheduler = new Scheduler(withDefaultLimits(poolOptions(options, "")));
  return Object.freeze<Pool>({
    render: async (job, renderOptions) => scheduler.render(poolJob(job, ""), jobOptions(renderOptions, "")),
    ready: () => scheduler.ready(),
    close: () => scheduler.close(),
  });
}
