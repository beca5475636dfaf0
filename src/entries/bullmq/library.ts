// BullMQ is an optional peer dependency, so it is loaded when it is first used.
import { OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { invalid, isRecord } from "../../base/check.js";
import { missingPackage } from "../../base/optional-dependency.js";

type Bullmq = typeof import("bullmq");
type BullmqRole = "producer" | "worker";

export function loadBullmq(): Bullmq {
  try {
    return require("bullmq");
  } catch (cause) {
    throw missingPackage(cause, "octavo/bullmq", "bullmq ioredis");
  }
}

/** Whether a `connection` is the caller's own Redis client, and not the settings for one. */
export const isClient = (connection: unknown) => isRecord(connection) && typeof connection.duplicate === "function";

/** BullMQ 5 brings its own ioredis. Version 6 needs the caller's, and would only say so once it tries to connect. */
function checkIoredis(bullmq: Bullmq): void {
  if (!bullmq.RedisQueueBackend || bullmq.RedisConnection.clientFactory) return;
  try {
    require("ioredis");
  } catch (cause) {
    throw missingPackage(cause, "octavo/bullmq", "ioredis");
  }
}

/** BullMQ refuses such a client too, but by then a worker has opened a second connection, which nobody could close. */
function checkClient(client: unknown, role: BullmqRole): void {
  const options = isRecord(client) && isRecord(client.options) ? client.options : {};
  if (options.keyPrefix)
    throw invalid(
      "connection",
      "BullMQ cannot use a client that has a keyPrefix.",
      "use the option prefix in its place.",
    );
  if (role === "worker" && options.maxRetriesPerRequest)
    throw invalid(
      "connection",
      "A worker's client must wait for Redis without limit.",
      "make it with { maxRetriesPerRequest: null }.",
    );
}

/**
 * Creates BullMQ's `Queue` or `Worker`. Every option except `connection` has been checked, so an error is about that
 * one.
 */
export function createBullmqObject<T>(role: BullmqRole, connection: unknown, create: (bullmq: Bullmq) => T): T {
  const bullmq = loadBullmq();
  if (isClient(connection)) checkClient(connection, role);
  else checkIoredis(bullmq);
  try {
    return create(bullmq);
  } catch (cause) {
    const hint = "pass { host, port }, { url } or a Redis client.";
    const summary = `BullMQ refused the connection: ${messageOf(cause)}`;
    throw new OctavoError("invalid_input", summary, { path: "connection", hint, cause });
  }
}
