import type { ConnectionOptions, Job, JobsOptions, Queue, Worker, WorkerOptions } from "bullmq";
import type { Diagnostic } from "octavo";
import type { ModuleJob, PoolOptions, RecipeJob, RecipeName } from "../node/pool/types.js";

/** A recipe's job as a pool takes it, or data for a module, by the name under which the workers have registered it. */
export type QueueJob = (RecipeJob | (Omit<ModuleJob, "module"> & { readonly module: string })) & {
  /** What the sink should call the PDF. The default is the job's id: your `jobId`, or else a unique one. */
  readonly key?: string;
};

/** All that Redis keeps of a PDF, as its job's return value. */
export interface QueueResult {
  readonly key: string;
  readonly pages: number;
  readonly bytes: number;
  readonly sha256: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** What a sink is told of the PDF that it is given. */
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
  /** What BullMQ starts its Redis keys with. */
  readonly prefix?: string;
}

export interface ProducerOptions extends QueueAddress {
  /** For every job. By default it has 3 attempts with a backoff from 1 s, and the last 10,000 completed are kept. */
  readonly defaultJobOptions?: Omit<AddOptions, "jobId" | "parent">;
  /** The milliseconds that Redis may stay silent before a call fails with `store_failed`: 5,000 by default. */
  readonly timeout?: number;
}

export interface Producer {
  /**
   * Under a `jobId` that is in use, the same data gives the job that is there, and other data is a `conflict`. A job that
   * has failed is replaced. If Redis is down, this rejects with `store_failed`.
   */
  add(job: QueueJob, options?: AddOptions): Promise<Job<unknown, QueueResult>>;
  /** Adds the jobs in one trip to Redis. If it refuses one, it adds none. */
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
  /** Hears each diagnostic of each attempt. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic, job: Pick<Delivery, "jobId" | "key">) => void;
}

export interface RenderWorker {
  /** Takes no more jobs, finishes those that it has, and ends its threads. */
  close(): Promise<void>;
  /** BullMQ's own worker, for its events. */
  readonly worker: Worker<unknown, QueueResult>;
}
