// A job as it lies in the queue. Its module is a name, which only a worker can turn into a file.
import { type Check, isRecord, name } from "../../base/check.js";
import { type CheckedJob, jobWith } from "../node/pool/job.js";

const namedJob = jobWith(name, { key: name });

export const queueJob: Check<CheckedJob & { readonly key?: string }> = (value, path) => {
  const job = namedJob(value, path);
  return isRecord(value) && typeof value.key === "string" ? { ...job, key: value.key } : job;
};
