import { availableParallelism } from "node:os";
import { type Checked, integerFrom, numberFrom } from "../../../base/check.js";
import type { Limits } from "./scheduler.js";

/** The longest that a timer can be set for. */
const LONGEST_DELAY = 0x7fff_ffff;
const QUEUE_FOR_EACH_WORKER = 16;

/** The options that are about threads, which a BullMQ worker has too. */
export const THREAD_OPTIONS = {
  workers: integerFrom(1, 1024),
  timeout: numberFrom(1, LONGEST_DELAY),
  maxHeap: integerFrom(16, 1024 * 1024),
};

export function limitsOf(options: Checked<typeof THREAD_OPTIONS> & { readonly maxQueue?: number }): Limits {
  const { workers = availableParallelism(), maxQueue = QUEUE_FOR_EACH_WORKER * workers, timeout, maxHeap } = options;
  return { workers, maxQueue, timeout, maxHeap };
}
