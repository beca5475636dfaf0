import type { ConnectionOptions, Job, JobsOptions, Queue, Worker, WorkerOptions } from "bullmq";
import type { Diagnostic } from "octavo";
import type { ModuleJob, PoolOptions, RecipeJob, RecipeName } from "../node/pool/types.js";

/**
 * A job for a recipe, as a pool takes it, or for a module. `module` is the name under which the workers have registered
 * it.
 */
export type QueueJob = (RecipeJob | (Omit<ModuleJob, "module"> & { readonly module: string })) & {
  /** What the sink should call the PDF. The default is the job's id: your `jobId`, or else a unique one. */
  readonly key?: string;
};

/** The job's return value. It is all that Redis keeps about the PDF. */
export interface QueueResult {
  readonly key: string;
  readonly pages: number;
  readonly bytes: number;
  readonly sha256: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** The facts about a PDF that the sink receives with it. */
export interface Delivery extends QueueResult {
  readonly jobId: string;
}

/** BullMQ's options of the same names. */
export type AddOptions = Pick<
  JobsOptions,
  "jobId" | "priority" | "delay" | "attempts" | "backoff" | "removeOnComplete" | "removeOnFail" | "parent"
>;

interface QueueAddress {
  /** As BullMQ takes it: `{ host, port }`, `{ url }` or a client. */
  readonly connection: ConnectionOptions;
  /** The queue's name: "octavo" by default. */
  readonly queue?: string;
  /** The prefix of BullMQ's keys in Redis. */
  readonly prefix?: string;
}

export interface ProducerOptions extends QueueAddress {
  /**
   * The defaults for every job. Without them, a job has 3 attempts with a backoff from 1 s, and the last 10,000
   * completed jobs are kept.
   */
  readonly defaultJobOptions?: Omit<AddOptions, "jobId" | "parent">;
  /** How many milliseconds Redis may take to answer before a call fails with `store_failed`: 5,000 by default. */
  readonly timeout?: number;
}

export interface Producer {
  /**
   * Adds a job. If its `jobId` is in use, the same data returns the existing job, and other data is a `conflict`. A job
   * that has failed is replaced. If Redis is down, this rejects with `store_failed`.
   */
  add(job: QueueJob, options?: AddOptions): Promise<Job<unknown, QueueResult>>;
  /** Adds the jobs in one round trip to Redis. If one of them is invalid, none is added. */
  addBulk(jobs: readonly QueueJob[]): Promise<Job<unknown, QueueResult>[]>;
  close(): Promise<void>;
  /** BullMQ's own queue, to count, pause or clean. */
  readonly queue: Queue<unknown, QueueResult>;
}

export interface RenderWorkerOptions
  extends QueueAddress,
    Pick<PoolOptions, "workers" | "timeout" | "maxHeap">,
    Pick<WorkerOptions, "concurrency" | "lockDuration" | "stalledInterval" | "maxStalledCount"> {
  /** The recipes that a job may name. */
  readonly recipes?: readonly RecipeName[];
  /** The modules that a job may name, each with its path or file URL. */
  readonly modules?: Readonly<Record<string, string | URL>>;
  /** Stores a PDF. If it throws the job is tried again, so it may be given the same PDF twice. */
  readonly sink: (pdf: Uint8Array, delivery: Delivery) => unknown;
  /** Called with each diagnostic of each attempt. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic, job: Pick<Delivery, "jobId" | "key">) => void;
}

export interface RenderWorker {
  /** Takes no more jobs, finishes the jobs that it already has, and ends its threads. */
  close(): Promise<void>;
  /** BullMQ's own worker, for its events. */
  readonly worker: Worker<unknown, QueueResult>;
}
