// Checks the options that name a queue, a job, and BullMQ's options for a job. What BullMQ would refuse is refused here
// first, so that the error names the option.

import {
  anything,
  type Check,
  fields,
  integerFrom,
  invalid,
  isRecord,
  mismatch,
  name,
  numberFrom,
} from "../../base/check.js";
import { childPath } from "../../base/path.js";
import { type CheckedJob, jobCheck } from "../node/pool/job.js";
import type { AddOptions } from "./types.js";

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

/** The options that name a queue. A producer and its workers must agree on them. */
export const ADDRESS_OPTIONS = { connection, queue, prefix: name };

const namedJob = jobCheck(name, { key: name });

/** A job as it is stored in the queue. Its module is only a name, which a worker maps to a file. */
export const queueJob: Check<CheckedJob & { readonly key?: string }> = (value, path) => {
  const job = namedJob(value, path);
  return isRecord(value) && typeof value.key === "string" ? { ...job, key: value.key } : job;
};

const LOWEST_PRIORITY = 2 ** 21 - 1;

const backoff: Check<unknown> = (value, path) => {
  if (typeof value === "number") return value;
  if (!isRecord(value)) throw mismatch(path, "a number of milliseconds or { type, delay }", value);
  name(value.type, childPath(path, "type"));
  if (value.jitter !== undefined) numberFrom(0, 1)(value.jitter, childPath(path, "jitter"));
  return value;
};

const parent: Check<unknown> = (value, path) => {
  if (isRecord(value) && value.id && value.queue) return value;
  throw mismatch(path, "{ id, queue }", value, "pass the parent job's id and its queueQualifiedName.");
};

/** BullMQ keeps numbers for its counter, and joins the parts of its Redis keys with colons. */
const jobId: Check<string> = (value, path) => {
  const id = name(value, path);
  if (String(Number.parseInt(id, 10)) === id)
    throw invalid(path, "A jobId cannot be a whole number.", `add a prefix, as in "job-${id}".`);
  // BullMQ accepts an id of three parts, because its own repeating jobs have such ids.
  if (id.includes(":") && (id.split(":").length !== 3 || id.startsWith("0:")))
    throw invalid(
      path,
      "A jobId can hold colons only between three parts, of which the first is not 0.",
      'use "-" in their place.',
    );
  return id;
};

export const DEFAULTABLE_JOB_OPTIONS = {
  priority: integerFrom(0, LOWEST_PRIORITY),
  delay: integerFrom(0),
  attempts: integerFrom(1),
  backoff,
  removeOnComplete: anything,
  removeOnFail: anything,
};

export const addOptions = fields("producer.add()", { ...DEFAULTABLE_JOB_OPTIONS, jobId, parent } satisfies Record<
  keyof AddOptions,
  unknown
>);
