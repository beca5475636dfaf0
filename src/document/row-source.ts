// A table's rows, from an array or from the caller's iterator. Each is checked as it is read.

import { callBack, callbackError } from "../base/callback.js";
import { invalid, mismatch } from "../base/check.js";
import { isPromise } from "../base/cross-realm.js";
import { checkItems } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { RowSource, SourceRow } from "./nodes.js";
import { rowAt } from "./table-row.js";

/** Undefined for a skipped value, so that `cond && row` works. */
function toRow(given: unknown, index: number, path: Path): SourceRow | undefined {
  return given === false || given === null || given === undefined
    ? undefined
    : { row: rowAt(given, path, index), input: given, index };
}

export function listRows(rows: readonly unknown[]): SourceRow[] {
  checkItems(rows.length, "rows");
  const listed: SourceRow[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = toRow(rows[index], index, "rows");
    if (row) listed.push(row);
  }
  return listed;
}

export function listedSource(rows: readonly SourceRow[]): RowSource {
  let index = 0;
  return { path: "rows", read: () => rows[index++], close: () => undefined };
}

const has = (value: unknown, key: PropertyKey) => typeof value === "object" && value !== null && key in value;
const isIterable = (value: unknown): value is Iterable<unknown> => has(value, Symbol.iterator);
const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> => has(value, Symbol.asyncIterator);

function syncSource(iterator: Iterator<unknown>, path: Path): RowSource {
  let index = 0;
  let ended = false;
  const pull = () => {
    const { done, value } = iterator.next();
    ended = done === true;
    return value;
  };
  return {
    path,
    read() {
      // No page comes of skipped values, so no policy would stop a source that gives nothing else.
      for (let skipped = 0; !ended; skipped++) {
        checkItems(skipped, path);
        const given = callBack(path, pull);
        const row = ended ? undefined : toRow(given, index++, path);
        if (row) return row;
      }
      return undefined;
    },
    close() {
      try {
        if (!ended) iterator.return?.();
      } catch {
        // The render is ending already, with an error that says more than this one.
      }
      ended = true;
      return undefined;
    },
  };
}

/** Rows that are read ahead of layout, beyond what the last page took. */
const SPARE_ROWS = 16;

/** A window on rows that come in their own time. It holds about one page of them. */
function asyncSource(opening: Promise<AsyncIterator<unknown> | Iterator<unknown>>, path: Path): RowSource {
  let window: unknown[] = [];
  /** How many of those have been read, and the index of the first. */
  let taken = 0;
  let first = 0;
  /** How many rows this page has taken, in all its tries. */
  let used = 0;
  let ended = false;
  let isBusy = false;
  let skipped = 0;
  opening.catch(() => undefined);
  return {
    path,
    read() {
      while (taken < window.length) {
        const row = toRow(window[taken], first + taken++, path);
        skipped = row ? 0 : skipped + 1;
        if (row) return row;
        checkItems(skipped, path);
      }
      return ended ? undefined : "waiting";
    },
    async fetch(starved) {
      used += taken;
      first += taken;
      window = window.slice(taken);
      taken = 0;
      // Asking for as many again each time, a page is laid out only a few times however many rows it needs.
      const wanted = used + SPARE_ROWS;
      if (!starved) used = 0;
      isBusy = true;
      try {
        const iterator = await opening;
        while (!ended && window.length < wanted) {
          const { done, value } = await iterator.next();
          if (done) ended = true;
          else window.push(value);
        }
      } catch (cause) {
        throw callbackError(path, cause);
      } finally {
        isBusy = false;
      }
    },
    close() {
      if (ended) return undefined;
      ended = true;
      const closing = opening
        .then((iterator) => iterator.return?.())
        .then(
          () => undefined,
          () => undefined,
        );
      // An iterator that is stuck on a row ends only after that, which nothing should wait for.
      return isBusy ? undefined : closing;
    },
  };
}

const used = new WeakSet<object>();

/** A generator's rows come only once, so a second render would silently show none. */
function unused<Rows extends object>(iterator: Rows, path: Path): Rows {
  if (used.has(iterator))
    throw invalid(path, "The function returned rows that were read before.", "start a new generator in each call.");
  used.add(iterator);
  return iterator;
}

function iteratorOf(rows: unknown, path: Path): AsyncIterator<unknown> | Iterator<unknown> {
  if (isIterable(rows)) return unused(rows[Symbol.iterator](), path);
  if (isAsyncIterable(rows)) return unused(rows[Symbol.asyncIterator](), path);
  throw mismatch(path, "an iterable of rows from the function", rows);
}

export function openRows(make: () => unknown, path: Path): RowSource {
  return callBack(path, () => {
    const rows = make();
    if (isIterable(rows)) return syncSource(unused(rows[Symbol.iterator](), path), path);
    const opening = isPromise(rows)
      ? rows.then((made) => iteratorOf(made, path))
      : Promise.resolve(iteratorOf(rows, path));
    return asyncSource(opening, path);
  });
}
