// Sends a producer's requests to Redis, so that each one either gets an answer or fails soon.
//
// By default, BullMQ waits for ever for its first connection, and ioredis queues commands while Redis is down and sends
// them when it is back. So here a request is sent only on a live connection, and is never sent again after that one
// breaks.
import type { ConnectionOptions, Queue, RedisClient } from "bullmq";
import { OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { isRecord } from "../../base/check.js";
import { isClient } from "./library.js";

/** The time without an answer is counted in timer ticks, so that time in which this process was busy does not count. */
const TICK_MS = 100;

/** The codes that BullMQ's scripts return. */
const PARENT_MISSING = -5;
const HAS_OTHER_PARENT = -7;

const NOT_ADDED_HINT = "check that Redis is running and that the connection is right, and add the job again.";
const MAYBE_ADDED_HINT = "the job may have been added. Give jobs a jobId, and it is safe to add them again.";

/** Adds defaults for reconnecting, unless the caller has set them. BullMQ's own defaults wait for up to 20 s. */
export function withFastReconnect(connection: ConnectionOptions): ConnectionOptions {
  if (isClient(connection)) return connection;
  return { maxRetriesPerRequest: null, retryStrategy: (attempt: number) => Math.min(50 * attempt, 500), ...connection };
}

/** BullMQ never recovers if its own first request fails, so that one may be sent again. No later request may. */
function stopResending(client: RedisClient): void {
  const options: unknown = Reflect.get(client, "options");
  if (isRecord(options) && options.maxRetriesPerRequest === null) Reflect.set(options, "maxRetriesPerRequest", 0);
}

export function storeFailed(summary: string, hint: string, cause?: unknown): OctavoError {
  return new OctavoError("store_failed", summary, { path: "connection", hint, cause });
}

/** When a host has several addresses, Node's error has a code and no message. */
const reasonOf = (cause: unknown) => messageOf(cause) || String(isRecord(cause) && cause.code);

const unreachable = (cause: unknown) =>
  storeFailed(`Redis cannot be reached: ${reasonOf(cause)}`, NOT_ADDED_HINT, cause);

function requestFailed(cause: unknown): OctavoError {
  const { code, name } = isRecord(cause) ? cause : { code: undefined, name: undefined };
  if (code === PARENT_MISSING) {
    const hint = "add the parent first, and pass its id and its queueQualifiedName as { id, queue }.";
    return new OctavoError("not_found", "The job's parent does not exist.", { path: "parent", hint, cause });
  }
  if (code === HAS_OTHER_PARENT) {
    const hint = "use another jobId.";
    return new OctavoError("conflict", "A job with this id has another parent.", { path: "parent", hint, cause });
  }
  if (name === "ReplyError")
    return storeFailed(`Redis refused the request: ${reasonOf(cause)}`, "fix that in Redis, and try again.", cause);
  return storeFailed(`The request to Redis failed: ${reasonOf(cause)}`, MAYBE_ADDED_HINT, cause);
}

/** BullMQ 5 has the client on the queue, and version 6 on its backend. */
function clientOf(queue: Pick<Queue, "getBackend">): Promise<RedisClient> {
  return typeof queue.getBackend === "function" ? queue.getBackend().client : Reflect.get(queue, "client");
}

/** A cluster's client has the status "connect" when it is ready. */
const isReady = ({ status, isCluster }: RedisClient) => status === "ready" || (isCluster && status === "connect");

interface RedisRequest {
  /** How many milliseconds Redis may need for this request, in addition to the timeout. */
  readonly extraTime: number;
  send(client: RedisClient): void;
  fail(error: OctavoError): void;
}

export class ProducerConnection {
  private client: RedisClient | undefined;
  /** Why BullMQ gave up on its first connection, after which it makes no other. */
  private startFailure: OctavoError | undefined;
  private readonly unsent = new Set<RedisRequest>();
  private readonly sent = new Set<RedisRequest>();
  private silentMs = 0;
  private ticker: NodeJS.Timeout | undefined;

  constructor(
    private readonly queue: Pick<Queue, "getBackend" | "on" | "close" | "opts">,
    readonly timeout: number,
  ) {
    queue.on("error", (error) => this.failAll(this.unsent, () => unreachable(error)));
    clientOf(queue).then(
      (client) => {
        if (!isClient(queue.opts.connection)) stopResending(client);
        this.client = client.on("ready", this.sendPending);
        this.sendPending();
      },
      (error) => {
        this.startFailure = unreachable(error);
        this.sendPending();
      },
    );
  }

  /**
   * Runs `command` once Redis is connected. It fails if the next attempt to connect fails, or if Redis does not answer
   * in time.
   */
  request<T>(command: (client: RedisClient) => Promise<T>, extraTime = 0): Promise<T> {
    return new Promise((resolve, reject) => {
      const request: RedisRequest = {
        extraTime,
        send: async (client) => {
          try {
            resolve(await command(client));
          } catch (cause) {
            reject(requestFailed(cause));
          }
          this.silentMs = 0;
          this.sent.delete(request);
          this.stopIfIdle();
        },
        fail: reject,
      };
      this.unsent.add(request);
      this.ticker ??= setInterval(() => this.tick(), TICK_MS);
      this.sendPending();
    });
  }

  async close(): Promise<void> {
    const { client, queue } = this;
    client?.off("ready", this.sendPending);
    this.failAll(this.unsent, () => unreachable("the producer has been closed."));
    // A graceful close waits for Redis to answer. If Redis does not, the client is disconnected.
    const isAnswering = await (client &&
      isReady(client) &&
      this.request(() => queue.close()).then(
        () => true,
        () => false,
      ));
    if (isAnswering) return;
    const closing = queue.close().catch(() => undefined);
    if (!isClient(queue.opts.connection)) client?.disconnect();
    await closing;
  }

  private readonly sendPending = (): void => {
    const { client, startFailure } = this;
    if (startFailure) this.failAll(this.unsent, () => startFailure);
    else if (client?.status === "end") this.failAll(this.unsent, () => unreachable("its client has been closed."));
    else if (client && isReady(client)) {
      for (const request of this.unsent) {
        this.unsent.delete(request);
        this.sent.add(request);
        request.send(client);
      }
    }
  };

  /** Any answer restarts the count, because Redis answers in order, and a long line of requests is not a failure. */
  private tick(): void {
    this.silentMs += TICK_MS;
    let limit = this.timeout;
    for (const { extraTime } of this.sent) limit += extraTime;
    if (this.silentMs < limit) return;
    const summary = `Redis did not answer for ${limit} ms.`;
    this.failAll(this.unsent, () => storeFailed(summary, NOT_ADDED_HINT));
    this.failAll(this.sent, () => storeFailed(summary, MAYBE_ADDED_HINT));
  }

  private failAll(requests: Set<RedisRequest>, error: () => OctavoError): void {
    for (const request of requests) request.fail(error());
    requests.clear();
    this.stopIfIdle();
  }

  private stopIfIdle(): void {
    if (this.unsent.size + this.sent.size > 0) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
    this.silentMs = 0;
  }
}
