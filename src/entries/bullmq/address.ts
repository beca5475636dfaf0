// The options that say which queue, which a producer and its workers must agree on.
import { type Check, invalid, isRecord, mismatch, name } from "../../base/check.js";

export const DEFAULT_QUEUE = "octavo";

const connection: Check<unknown> = (value, path) => {
  if (isRecord(value)) return value;
  throw mismatch(path, "a connection", value, "pass { host, port }, { url } or a Redis client.");
};

const queue: Check<string> = (value, path) => {
  const checked = name(value, path);
  if (checked.includes(":")) throw invalid(path, "A queue's name cannot hold a colon.", "use prefix to group queues.");
  return checked;
};

export const ADDRESS_OPTIONS = { connection, queue, prefix: name };
