// BullMQ's options for a job. What BullMQ would refuse is refused here first, with the option's name.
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
import type { AddOptions } from "./types.js";

const LOWEST_PRIORITY = 2 ** 21 - 1;

const backoff: Check<unknown> = (value, path) => {
  if (typeof value === "number") return value;
  if (!isRecord(value)) throw mismatch(path, "a number of milliseconds or { type, delay }", value);
  name(value.type, `${path}.type`);
  if (value.jitter !== undefined) numberFrom(0, 1)(value.jitter, `${path}.jitter`);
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
  // BullMQ lets ids of three parts pass, which its own repeating jobs have.
  if (id.includes(":") && (id.split(":").length !== 3 || id.startsWith("0:")))
    throw invalid(
      path,
      "A jobId can hold colons only between three parts, of which the first is not 0.",
      'use "-" in their place.',
    );
  return id;
};

export const FOR_EVERY_JOB = {
  priority: integerFrom(0, LOWEST_PRIORITY),
  delay: integerFrom(0),
  attempts: integerFrom(1),
  backoff,
  removeOnComplete: anything,
  removeOnFail: anything,
};

export const addOptions = fields("producer.add()", { ...FOR_EVERY_JOB, jobId, parent } satisfies Record<
  keyof AddOptions,
  unknown
>);
