// Gives layout a table's rows one at a time, from an array, an iterator or an async iterator.
//
// Layout is synchronous, so an async iterator is read ahead into a buffer. If the buffer runs out, `read` returns
// "waiting". The render then awaits `fetch`, and lays the page out again.

import { callBack, callbackError } from "../base/callback.js";
import { invalid, mismatch } from "../base/check.js";
import { isPromise } from "../base/cross-realm.js";
import { checkItems } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { RowSource, SourceRow } from "./nodes.js";
import { rowAt } from "./table-row.js";

/** Undefined for a skipped value, so that `cond && row` works. */
function toRow(value: unknown, index: number, path: Path): SourceRow | undefined {
  return value === false || value === null || value === undefined
    ? undefined
    : { row: rowAt(value, path, index), input: value, index };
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
      // Skipped values make no pages, so `maxPages` would never stop a source that yields only those.
      for (let skipped = 0; !ended; skipped++) {
        checkItems(skipped, path);
        const value = callBack(path, pull);
        const row = ended ? undefined : toRow(value, index++, path);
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

/** How many more rows are buffered than the last page used. */
const SPARE_ROWS = 16;

/** Buffers about one page of rows from an async iterator. */
function asyncSource(pendingIterator: Promise<AsyncIterator<unknown> | Iterator<unknown>>, path: Path): RowSource {
  let buffer: unknown[] = [];
  /** How many rows of the buffer have been read. */
  let readCount = 0;
  /** The index in the table of the first row of the buffer. */
  let firstIndex = 0;
  /** How many rows the current page has read, over all attempts to lay it out. */
  let rowsOnPage = 0;
  let ended = false;
  let isFetching = false;
  let skipped = 0;
  // `fetch` reports a rejection. Until then it must not count as unhandled.
  pendingIterator.catch(() => undefined);
  return {
    path,
    read() {
      while (readCount < buffer.length) {
        const row = toRow(buffer[readCount], firstIndex + readCount++, path);
        skipped = row ? 0 : skipped + 1;
        if (row) return row;
        checkItems(skipped, path);
      }
      return ended ? undefined : "waiting";
    },
    async fetch(ranOut) {
      rowsOnPage += readCount;
      firstIndex += readCount;
      buffer = buffer.slice(readCount);
      readCount = 0;
      // The number of rows doubles with each attempt, so a page needs few attempts however many rows it holds.
      const wanted = rowsOnPage + SPARE_ROWS;
      if (!ranOut) rowsOnPage = 0;
      isFetching = true;
      try {
        const iterator = await pendingIterator;
        while (!ended && buffer.length < wanted) {
          const { done, value } = await iterator.next();
          if (done) ended = true;
          else buffer.push(value);
        }
      } catch (cause) {
        throw callbackError(path, cause);
      } finally {
        isFetching = false;
      }
    },
    close() {
      if (ended) return undefined;
      ended = true;
      const closing = pendingIterator
        .then((iterator) => iterator.return?.())
        .then(
          () => undefined,
          () => undefined,
        );
      // An iterator closes only after its pending `next()`, which may never settle. So do not wait for it then.
      return isFetching ? undefined : closing;
    },
  };
}

const startedIterators = new WeakSet<object>();

/** A generator's rows come only once, so a second render would silently show none. */
function checkUnread<Rows extends object>(iterator: Rows, path: Path): Rows {
  if (startedIterators.has(iterator))
    throw invalid(path, "The function returned rows that were read before.", "start a new generator in each call.");
  startedIterators.add(iterator);
  return iterator;
}

function iteratorOf(rows: unknown, path: Path): AsyncIterator<unknown> | Iterator<unknown> {
  if (isIterable(rows)) return checkUnread(rows[Symbol.iterator](), path);
  if (isAsyncIterable(rows)) return checkUnread(rows[Symbol.asyncIterator](), path);
  throw mismatch(path, "an iterable of rows from the function", rows);
}

export function openRows(makeRows: () => unknown, path: Path): RowSource {
  return callBack(path, () => {
    const rows = makeRows();
    if (isIterable(rows)) return syncSource(checkUnread(rows[Symbol.iterator](), path), path);
    const pendingIterator = isPromise(rows)
      ? rows.then((resolved) => iteratorOf(resolved, path))
      : Promise.resolve(iteratorOf(rows, path));
    return asyncSource(pendingIterator, path);
  });
}
