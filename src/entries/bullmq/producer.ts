import type { DefaultJobOptions } from "bullmq";
import { fields, integerFrom, invalid, listOf, required } from "../../base/check.js";
import type { Path } from "../../base/path.js";
import { checkPortable } from "../node/pool/portable.js";
import { addOnce, type Entry } from "./add-once.js";
import { ADDRESS_OPTIONS, DEFAULT_QUEUE } from "./address.js";
import { Connection, failingFast, storeFailed } from "./connection.js";
import { encode } from "./encoding.js";
import { queueJob } from "./job.js";
import { addOptions, FOR_EVERY_JOB } from "./job-options.js";
import { newJobId } from "./key.js";
import { construct } from "./library.js";
import type { Producer, ProducerOptions, QueueResult } from "./types.js";

/** BullMQ's own are one attempt, and to keep every finished job with its data until Redis is full. */
const DEFAULTS: DefaultJobOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: { count: 10_000 },
};
const DEFAULT_TIMEOUT = 5000;

/** Redis answers `addBulk` only when it has stored every job, so it gets this many milliseconds more for each. */
const TIME_FOR_EACH_JOB = 1;

const producerOptions = fields("createProducer()", {
  ...ADDRESS_OPTIONS,
  defaultJobOptions: fields("every job", FOR_EVERY_JOB),
  timeout: integerFrom(100),
} satisfies Record<keyof ProducerOptions, unknown>);

/** BullMQ lets an `undefined` take the place of a default. */
const present = (record: object | undefined) =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([, value]) => value !== undefined && value !== null));

function entryFor(value: unknown, path: Path): Entry {
  const job = queueJob(value, path);
  checkPortable(job, path.toString());
  const given = Object.entries(job).filter(([, field]) => field !== undefined);
  const name = "recipe" in job ? job.recipe : job.module;
  return { name, data: encode(Object.fromEntries(given)), opts: { jobId: newJobId() } };
}

/** Adds jobs to a BullMQ queue, for `createWorker` to render. A job carries data, and Redis never holds its PDF. */
export function createProducer(options: ProducerOptions): Producer {
  const checked = producerOptions(options, "");
  const queue = construct(
    "producer",
    required(checked.connection, "connection"),
    ({ Queue }) =>
      new Queue<unknown, QueueResult>(checked.queue ?? DEFAULT_QUEUE, {
        connection: failingFast(options.connection),
        ...present({ prefix: checked.prefix }),
        defaultJobOptions: { ...DEFAULTS, ...present(options.defaultJobOptions) },
      }),
  );
  const connection = new Connection(queue, checked.timeout ?? DEFAULT_TIMEOUT);
  const calls = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  /** `close` waits for every call that began before it. */
  async function whileOpen<T>(start: () => Promise<T>): Promise<T> {
    if (closing) throw storeFailed("The producer has been closed.", "close it after its last job, or make another.");
    const call = start();
    calls.add(call);
    return call.finally(() => calls.delete(call));
  }

  return Object.freeze<Producer>({
    queue,
    async add(job, more) {
      const { name, data, opts: generated } = entryFor(job, "");
      const { jobId, ...rest } = addOptions(more, "");
      const opts = { ...present(rest), jobId: jobId ?? generated.jobId };
      if (jobId === undefined) return whileOpen(() => connection.request(() => queue.add(name, data, opts)));
      if (Object.hasOwn(queue.keys, jobId))
        throw invalid("jobId", `BullMQ uses the name "${jobId}" itself.`, `add a prefix, as in "job-${jobId}".`);
      return whileOpen(() => addOnce(queue, connection, { name, data, opts }));
    },
    async addBulk(jobs) {
      const entries = listOf(entryFor)(jobs, "jobs");
      return whileOpen(() => connection.request(() => queue.addBulk(entries), TIME_FOR_EACH_JOB * entries.length));
    },
    close: () => (closing ??= Promise.allSettled(calls).then(() => connection.close())),
  });
}
