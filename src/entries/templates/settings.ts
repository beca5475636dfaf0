// The options of `Templates.open`.
import { type Check, callback, fields, integerFrom, invalid, isRecord, mismatch, name } from "../../base/check.js";
import type { Cache, ObjectStore, Store } from "./adapter-types.js";
import { sqliteStore } from "./adapters/sqlite.js";
import { createEmitter, type EmitEvent, type TemplatesEvent } from "./events.js";

/** Limits on each render. */
export interface TemplatePolicies {
  /** How many milliseconds the Liquid may run, and then the layout again: 10,000 by default. */
  readonly timeout: number;
  /** How many characters the Liquid may write: 5,000,000 by default. */
  readonly maxOutput: number;
  /** How many pages the PDF may have: 2,000 by default. */
  readonly maxPages: number;
}

export interface OpenOptions {
  /** The path of a SQLite file, which is created if it does not exist. Pass either this or `store`. */
  readonly path?: string;
  /** Where templates and records are kept. Pass either this or `path`. */
  readonly store?: Store;
  /** Where issued PDFs are kept. By default they go into the store. */
  readonly objects?: ObjectStore;
  /** A cache for the PDFs that `render` makes. There is none by default. */
  readonly cache?: Cache;
  /** The limits of the cache of parsed templates and their files: 64 MB and 10 minutes by default. */
  readonly templateCache?: { readonly maxBytes?: number; readonly ttl?: number };
  readonly policies?: Partial<TemplatePolicies>;
  /** How long a store may take to answer, in milliseconds: 15,000 by default. */
  readonly storeTimeout?: number;
  /** How long the cache may take to answer, in milliseconds: 250 by default. */
  readonly cacheTimeout?: number;
  readonly onEvent?: (event: TemplatesEvent) => void;
}

export interface TemplatesSettings extends Pick<OpenOptions, "objects" | "cache"> {
  readonly store: Store;
  readonly templateCache: { readonly maxBytes: number; readonly ttl: number };
  readonly policies: TemplatePolicies;
  readonly storeTimeout: number;
  readonly cacheTimeout: number;
  readonly emit: EmitEvent;
}

function objectWithMethods(what: string, ...methods: string[]): Check<void> {
  return (value, path) => {
    if (!isRecord(value) || methods.some((method) => typeof value[method] !== "function"))
      throw mismatch(
        path,
        what,
        value,
        `wrap your client in an adapter, or pass an object with ${methods.join(", ")}.`,
      );
  };
}

const milliseconds = integerFrom(1, 2 ** 31 - 1);
const positiveInteger = integerFrom(1);

const openOptions = fields("Templates.open()", {
  path: name,
  store: objectWithMethods("a store", "get", "keys", "commit"),
  objects: objectWithMethods("an object store", "get", "put", "delete"),
  cache: objectWithMethods("a cache", "get", "set"),
  templateCache: fields("templateCache", { maxBytes: integerFrom(0), ttl: milliseconds }),
  policies: fields("the policies", { timeout: milliseconds, maxOutput: positiveInteger, maxPages: positiveInteger }),
  storeTimeout: milliseconds,
  cacheTimeout: milliseconds,
  onEvent: callback,
} satisfies Record<keyof OpenOptions, unknown>);

export function settingsOf(options: OpenOptions): TemplatesSettings {
  const {
    path,
    templateCache,
    policies,
    storeTimeout = 15_000,
    cacheTimeout = 250,
    onEvent,
  } = openOptions(options, "");
  const store = options?.store ?? undefined;
  const chosenStore = path === undefined ? store : store ? undefined : sqliteStore(path);
  if (!chosenStore) throw invalid("options", 'Give one of "path" and "store".', 'pass { path: "docs.db" }.');
  return {
    store: chosenStore,
    objects: options.objects ?? undefined,
    cache: options.cache ?? undefined,
    storeTimeout,
    cacheTimeout,
    templateCache: { maxBytes: 64_000_000, ttl: 600_000, ...templateCache },
    policies: { timeout: 10_000, maxOutput: 5_000_000, maxPages: 2000, ...policies },
    emit: createEmitter(onEvent),
  };
}
