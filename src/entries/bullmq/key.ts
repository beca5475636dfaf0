// The name of a PDF whose job has no `key`. Unless the caller chose the job's id, it must differ from every other job's,
// on any queue and after Redis has lost its counter. It is the same for each attempt at one job.
import { createHash, randomUUID } from "node:crypto";
import type { Job } from "bullmq";

/** BullMQ refuses a whole number as a `jobId`, so such an id comes from its counter. */
const COUNTED_ID = /^\d+$/;

export const newJobId = () => `octavo-${randomUUID()}`;

/** The job's id, unless that is only a count, as it is when another BullMQ client added the job. */
export function defaultKey({ id = "", queueQualifiedName, timestamp, data }: Job<unknown>): string {
  if (!COUNTED_ID.test(id)) return id;
  const digest = createHash("sha256").update(JSON.stringify([queueQualifiedName, timestamp, data]));
  return `${id}-${digest.digest("hex").slice(0, 32)}`;
}
