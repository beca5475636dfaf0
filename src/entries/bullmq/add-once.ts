// Adds a job under an id that the caller chose.
//
// BullMQ ignores a job whose id is in use, and reports it as added, even if its data differs or the earlier job has
// failed. So `addOnce` takes a lock on the id in Redis and looks at the earlier job. It replaces one that has failed,
// returns one that has the same data, and throws `conflict` for one that has other data.
import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { Job, JobsOptions, Queue, RedisClient } from "bullmq";
import { OctavoError } from "octavo";
import { type ProducerConnection, storeFailed } from "./connection.js";
import { isSameData } from "./encoding.js";
import type { QueueResult } from "./types.js";

export interface QueueEntry {
  readonly name: string;
  readonly data: unknown;
  readonly opts: JobsOptions & { readonly jobId: string };
}

const SCRIPTS = {
  octavoLock: 'return redis.call("SET", KEYS[1], ARGV[1], "NX", "PX", ARGV[2]) and 1 or 0',
  octavoUnlock: 'return redis.call("GET", KEYS[1]) == ARGV[1] and redis.call("DEL", KEYS[1]) or 0',
};
const MILLISECONDS_BETWEEN_TRIES = 20;

const clientsWithScripts = new WeakSet<RedisClient>();

function runScript(client: RedisClient, name: keyof typeof SCRIPTS, args: string[]): Promise<unknown> {
  if (!clientsWithScripts.has(client)) {
    for (const [each, lua] of Object.entries(SCRIPTS)) client.defineCommand(each, { numberOfKeys: 1, lua });
    clientsWithScripts.add(client);
  }
  // BullMQ 5's client is ioredis itself, which makes a method of each script.
  if (typeof client.runCommand === "function") return client.runCommand(name, args);
  return Reflect.apply(Reflect.get(client, name), client, args);
}

/**
 * Runs `work` while holding the lock for `key`. If a producer dies, its lock expires. A call that waits for the lock
 * ends as soon as `resultOfOthers` returns a result, so that many equal calls need not take the lock one after another.
 */
async function withLock<T>(
  connection: ProducerConnection,
  key: string,
  resultOfOthers: () => Promise<T | undefined>,
  work: () => Promise<T>,
): Promise<T> {
  const { timeout } = connection;
  const token = randomUUID();
  const lock = () => connection.request((client) => runScript(client, "octavoLock", [key, token, String(timeout)]));
  for (let waited = 0; !(await lock()); waited += MILLISECONDS_BETWEEN_TRIES) {
    if (waited > 2 * timeout) throw storeFailed("Other producers keep adding a job with this id.", "try again.");
    await delay(MILLISECONDS_BETWEEN_TRIES);
    const result = await resultOfOthers();
    if (result) return result;
  }
  try {
    return await work();
  } finally {
    // Nothing depends on the answer, and a Redis that is down must not delay the error.
    connection.request((client) => runScript(client, "octavoUnlock", [key, token])).catch(() => undefined);
  }
}

function checkSameData(stored: Job, { data, opts: { jobId } }: QueueEntry): void {
  if (isSameData(stored.data, data)) return;
  throw new OctavoError("conflict", `The queue has a job ${JSON.stringify(jobId)} with other data.`, {
    path: "jobId",
    hint: "use another jobId, or first remove that job with producer.queue.remove(jobId).",
    details: { jobId },
  });
}

async function removeOrRetryFailed(entry: QueueEntry, failed: Job): Promise<void> {
  if (!failed.parentKey) return failed.remove({ removeChildren: false });
  // Removing a child would tell its parent that it has nothing left to wait for.
  await failed.updateData(entry.data);
  await failed.retry("failed", { resetAttemptsMade: true });
}

/** Returns the job that the queue has under the id. A failed one is replaced, and one with other data is a `conflict`. */
export function addOnce(
  queue: Queue<unknown, QueueResult>,
  connection: ProducerConnection,
  entry: QueueEntry,
): Promise<Job<unknown, QueueResult>> {
  const { jobId } = entry.opts;
  const read = () => connection.request(() => queue.getJob(jobId));
  const addedByOthers = async () => {
    // Only `queue.add` ties a job that exists to a parent.
    if (entry.opts.parent) return undefined;
    // The state is read first, so that the data is never that of a failed job which has since been replaced.
    const state = await connection.request(() => queue.getJobState(jobId));
    const stored = state === "failed" || state === "unknown" ? undefined : await read();
    if (stored) checkSameData(stored, entry);
    return stored;
  };
  // Without the lock, two producers could both find a failed job, and the second would remove the first one's new job.
  return withLock(connection, queue.toKey(`${jobId}:adding`), addedByOthers, async () => {
    const earlier = await read();
    const hasFailed = earlier && (await connection.request(() => earlier.isFailed()));
    if (hasFailed) await connection.request(() => removeOrRetryFailed(entry, earlier));
    else if (earlier) checkSameData(earlier, entry);
    const added = await connection.request(() => queue.add(entry.name, entry.data, entry.opts));
    // Other BullMQ clients do not take the lock. A job that is gone again has completed, with removeOnComplete.
    const stored = (await read()) ?? added;
    checkSameData(stored, entry);
    return stored;
  });
}
