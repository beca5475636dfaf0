import { randomUUID } from "node:crypto";
import type { DefaultJobOptions } from "bullmq";
import { fields, integerFrom, invalid, listOf, required } from "../../base/check.js";
import type { Path } from "../../base/path.js";
import { checkPortable } from "../node/pool/job-data.js";
import { addOnce, type QueueEntry } from "./add-once.js";
import { ProducerConnection, storeFailed, withFastReconnect } from "./connection.js";
import { encodeJobData } from "./encoding.js";
import { createBullmqObject } from "./library.js";
import { ADDRESS_OPTIONS, addOptions, DEFAULT_QUEUE, DEFAULTABLE_JOB_OPTIONS, queueJob } from "./options.js";
import type { Producer, ProducerOptions, QueueResult } from "./types.js";

/** BullMQ's own defaults are one attempt, and to keep every finished job with its data until Redis is full. */
const DEFAULT_JOB_OPTIONS: DefaultJobOptions = {
  attempts: 3,
  backoff: { type: "exponential", delay: 1000 },
  removeOnComplete: { count: 10_000 },
};
const DEFAULT_TIMEOUT = 5000;

/** Redis answers `addBulk` only when it has stored every job, so it gets this many milliseconds more for each. */
const BULK_MS_PER_JOB = 1;

const producerOptions = fields("createProducer()", {
  ...ADDRESS_OPTIONS,
  defaultJobOptions: fields("every job", DEFAULTABLE_JOB_OPTIONS),
  timeout: integerFrom(100),
} satisfies Record<keyof ProducerOptions, unknown>);

/** In BullMQ, an option that is `undefined` overrides the default. */
const withoutNullish = (record: object | undefined) =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([, value]) => value !== undefined && value !== null));

/** BullMQ's own ids are a counter, which repeats on other queues and after Redis has lost its data. */
const newJobId = () => `octavo-${randomUUID()}`;

function toQueueEntry(value: unknown, path: Path): QueueEntry {
  const job = queueJob(value, path);
  checkPortable(job, path);
  const definedFields = Object.entries(job).filter(([, field]) => field !== undefined);
  const name = "recipe" in job ? job.recipe : job.module;
  return { name, data: encodeJobData(Object.fromEntries(definedFields)), opts: { jobId: newJobId() } };
}

/** Adds jobs to a BullMQ queue, for `createWorker` to render. A job carries data, and Redis never holds its PDF. */
export function createProducer(options: ProducerOptions): Producer {
  const checked = producerOptions(options, "");
  const queue = createBullmqObject(
    "producer",
    required(checked.connection, "connection"),
    ({ Queue }) =>
      new Queue<unknown, QueueResult>(checked.queue ?? DEFAULT_QUEUE, {
        connection: withFastReconnect(options.connection),
        ...withoutNullish({ prefix: checked.prefix }),
        defaultJobOptions: { ...DEFAULT_JOB_OPTIONS, ...withoutNullish(options.defaultJobOptions) },
      }),
  );
  const connection = new ProducerConnection(queue, checked.timeout ?? DEFAULT_TIMEOUT);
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
    async add(job, jobOptions) {
      const { name, data, opts: generated } = toQueueEntry(job, "");
      const { jobId, ...rest } = addOptions(jobOptions, "");
      const opts = { ...withoutNullish(rest), jobId: jobId ?? generated.jobId };
      if (jobId === undefined) return whileOpen(() => connection.request(() => queue.add(name, data, opts)));
      if (Object.hasOwn(queue.keys, jobId))
        throw invalid("jobId", `BullMQ uses the name "${jobId}" itself.`, `add a prefix, as in "job-${jobId}".`);
      return whileOpen(() => addOnce(queue, connection, { name, data, opts }));
    },
    async addBulk(jobs) {
      const entries = listOf(toQueueEntry)(jobs, "jobs");
      return whileOpen(() => connection.request(() => queue.addBulk(entries), BULK_MS_PER_JOB * entries.length));
    },
    close: () => (closing ??= Promise.allSettled(calls).then(() => connection.close())),
  });
}
