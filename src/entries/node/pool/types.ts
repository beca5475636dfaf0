// The public types of the pool. They do not depend on Node's types.
import type { Diagnostic, DocumentOptions, FontOptions } from "octavo";
import type { Recipes } from "octavo/recipes";

type Kebab<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : Name;

/** A recipe's data and options, as its `document` takes them. */
export type RecipeJob = {
  [Name in keyof typeof Recipes]: {
    readonly recipe: Name | Kebab<Name>;
    readonly data: Parameters<(typeof Recipes)[Name]>[0];
    readonly options?: Parameters<(typeof Recipes)[Name]>[1];
  };
}[keyof typeof Recipes];

/** A key of `Recipes`, such as "brandedInvoice", or the same in kebab case: "branded-invoice". */
export type RecipeName = RecipeJob["recipe"];

/** What a job adds to the document that its module returns. Recipes have the same options. */
export interface ModuleOptions extends Pick<DocumentOptions, "missingGlyph" | "allow" | "maxDpi"> {
  /** Each is passed to `addFont`. */
  readonly fonts?: readonly FontOptions[];
}

export interface ModuleJob {
  /** The path or file URL of a module whose default export maps `data` to a `Document`, or to a promise of one. */
  readonly module: string | URL;
  readonly data?: unknown;
  readonly options?: ModuleOptions;
}

/** What a render has written so far. */
export interface Progress {
  readonly pages: number;
  readonly bytes: number;
}

export interface JobOptions {
  /** Fails the job with the signal's reason, whether it is waiting or running. */
  readonly signal?: AbortSignal;
  /** Called about ten times a second during a long render, and once at the end of every render. */
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Called with each diagnostic, on the caller's thread, after the render has ended and before the promise settles.
   * Without it, the first warning of each type goes to `console.warn`.
   */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export interface PoolOptions {
  /** The maximum number of threads. They start when jobs need them. The default is one for each core. */
  readonly workers?: number;
  /** How many jobs the queue holds: 16 for each worker by default. */
  readonly maxQueue?: number;
  /** How many milliseconds a job may run, not counting its time in the queue. There is no limit by default. */
  readonly timeout?: number;
  /** The megabytes of JavaScript heap that each thread may keep. Node's own limit is the default. */
  readonly maxHeap?: number;
}

export interface Pool {
  /**
   * Renders the job on a thread, with the same bytes as `render`. It copies the job's data at once. If the queue is
   * full, it waits for a place.
   */
  render(job: RecipeJob | ModuleJob, options?: JobOptions): Promise<Uint8Array>;
  /**
   * Resolves when the queue has a free place. Await it before you make each job, and memory stays constant however many
   * jobs there are.
   */
  ready(): Promise<void>;
  /** Refuses new jobs, finishes the jobs that it already has, and ends the threads. */
  close(): Promise<void>;
}
