// The options of `Templates.open`.
import { type Check, callback, fields, integerFrom, invalid, isRecord, mismatch, name } from "../../base/check.js";
import { sqliteStore } from "./adapters/sqlite.js";
import { type Emit, emitter, type TemplatesEvent } from "./events.js";
import type { Cache, ObjectStore, Store } from "./parts.js";

/** On each render. */
export interface TemplatePolicies {
  /** In milliseconds, for the Liquid and again for the layout: 10,000 by default. */
  readonly timeout: number;
  /** Characters that the Liquid writes: 5,000,000 by default. */
  readonly maxOutput: number;
  /** 2,000 by default. */
  readonly maxPages: number;
}

export interface OpenOptions {
  /** A SQLite file, which is made if it is not there. In place of `store`. */
  readonly path?: string;
  readonly store?: Store;
  /** Where issued PDFs go: by default, into the store. */
  readonly objects?: ObjectStore;
  /** For the PDFs of `render`: none by default. */
  readonly cache?: Cache;
  /** Parsed templates with their files: 64 MB for 10 minutes by default. */
  readonly templateCache?: { readonly maxBytes?: number; readonly ttl?: number };
  readonly policies?: Partial<TemplatePolicies>;
  /** How long a store may take to answer, in milliseconds: 15,000 by default. */
  readonly storeTimeout?: number;
  /** The same for the cache: 250 by default. */
  readonly cacheTimeout?: number;
  readonly onEvent?: (event: TemplatesEvent) => void;
}

export interface Settings extends Pick<OpenOptions, "objects" | "cache"> {
  readonly store: Store;
  readonly templateCache: { readonly maxBytes: number; readonly ttl: number };
  readonly policies: TemplatePolicies;
  readonly storeTimeout: number;
  readonly cacheTimeout: number;
  readonly emit: Emit;
}

function having(what: string, ...methods: string[]): Check<void> {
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

export const milliseconds = integerFrom(1, 2 ** 31 - 1);
const count = integerFrom(1);

const openOptions = fields("Templates.open()", {
  path: name,
  store: having("a store", "get", "keys", "commit"),
  objects: having("an object store", "get", "put", "delete"),
  cache: having("a cache", "get", "set"),
  templateCache: fields("templateCache", { maxBytes: integerFrom(0), ttl: milliseconds }),
  policies: fields("the policies", { timeout: milliseconds, maxOutput: count, maxPages: count }),
  storeTimeout: milliseconds,
  cacheTimeout: milliseconds,
  onEvent: callback,
} satisfies Record<keyof OpenOptions, unknown>);

export function settingsOf(options: OpenOptions): Settings {
  const {
    path,
    templateCache,
    policies,
    storeTimeout = 15_000,
    cacheTimeout = 250,
    onEvent,
  } = openOptions(options, "");
  const store = options?.store ?? undefined;
  const chosen = path === undefined ? store : store ? undefined : sqliteStore(path);
  if (!chosen) throw invalid("options", 'Give one of "path" and "store".', 'pass { path: "docs.db" }.');
  return {
    ...{
      store: chosen,
      objects: options.objects ?? undefined,
      cache: options.cache ?? undefined,
      storeTimeout,
      cacheTimeout,
    },
    templateCache: { maxBytes: 64_000_000, ttl: 600_000, ...templateCache },
    policies: { timeout: 10_000, maxOutput: 5_000_000, maxPages: 2000, ...policies },
    emit: emitter(onEvent),
  };
}
