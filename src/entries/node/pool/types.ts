// The types that callers write against. They need none of Node's.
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

/** A key of `Recipes`, as it is or in kebab case. */
export type RecipeName = RecipeJob["recipe"];

/** What a job adds to the document that its module returns. Recipes have the same options. */
export interface ModuleOptions extends Pick<DocumentOptions, "missingGlyph" | "allow"> {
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
  /** Hears from a long render about ten times a second, and from every render at its end. */
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Hears each diagnostic, on the caller's thread, when the render has ended and before the promise settles. Without it,
   * the first warning of each type goes to `console.warn`.
   */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export interface PoolOptions {
  /** The most threads, which start as jobs need them: one for each core by default. */
  readonly workers?: number;
  /** How many jobs the queue holds: 16 for each worker by default. */
  readonly maxQueue?: number;
  /** The milliseconds that a job may run, not counting its wait. There is no limit by default. */
  readonly timeout?: number;
  /** The megabytes of JavaScript heap that each thread may keep. Node's own limit is the default. */
  readonly maxHeap?: number;
}

export interface Pool {
  /**
   * The bytes that `render` gives for the job's document. It copies the job's data at once, and when the queue is full it
   * waits for a place.
   */
  render(job: RecipeJob | ModuleJob, options?: JobOptions): Promise<Uint8Array>;
  /** Resolves when the queue has a place. Await it before making each job, to feed any number in flat memory. */
  ready(): Promise<void>;
  /** Refuses new jobs, finishes those that it has been given, and ends the threads. */
  close(): Promise<void>;
}
