// A store in SQLite. Its drivers are synchronous, so SQLite's own wait for a lock would stop the whole process. Instead,
// each call is a transaction that fails quickly if the file is locked, and is tried again from a timer.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { OctavoError } from "octavo";
import { invalid, isRecord, mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Change, Store } from "../adapter-types.js";
import {
  codeOf,
  type SqlOptions,
  type SqlStatement,
  statementsFor,
  tableOf,
  toSteps,
  valuesInKeyOrder,
} from "./sql.js";

export type { SqlOptions };

function loadLibsql() {
  try {
    return require("libsql");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "libsql");
  }
}

/** A database of libsql, better-sqlite3 or node:sqlite. */
export interface SqliteDatabase {
  exec(sql: string): unknown;
  prepare(sql: string): {
    all(...parameters: never[]): unknown[];
    run(...parameters: never[]): { changes: number | bigint };
  };
  close(): unknown;
}

/** In milliseconds. A writer keeps new readers out for this long, so that a stream of short reads cannot starve it. */
const BUSY_TIMEOUT = 3;
const MAX_PAUSE = 50;
/** How many milliseconds a call waits for a lock if it has no signal. */
const DEFAULT_WAIT = 15_000;

/** node:sqlite binds an empty buffer as NULL unless it has memory behind it. */
const NO_BYTES = Buffer.alloc(1).subarray(0, 0);

const SQLITE_BUSY = 5;

/** libsql and better-sqlite3 give the name of SQLite's result code, and node:sqlite gives its number. */
const isLocked = (error: unknown) =>
  codeOf(error).startsWith("SQLITE_BUSY") || (isRecord(error) && (Number(error.errcode) & 0xff) === SQLITE_BUSY);

/** Repeats `attempt` while another connection holds the lock, until `signal` fires. */
async function retryWhileLocked<T>(attempt: () => T, signal: AbortSignal | undefined): Promise<T> {
  let deadline = signal;
  let cause: unknown;
  for (let pause = 2; !deadline?.aborted; pause = Math.min(MAX_PAUSE, 2 * pause)) {
    try {
      return attempt();
    } catch (error) {
      if (!isLocked(error)) throw error;
      cause = error;
    }
    deadline ??= AbortSignal.timeout(DEFAULT_WAIT);
    await sleep(pause * Math.random(), undefined, { signal: deadline }).catch(() => undefined);
  }
  throw new OctavoError("store_failed", "The SQLite database is locked by another connection.", {
    path: "store",
    hint: "end that connection's transaction and try again, or raise storeTimeout.",
    cause,
  });
}

/** Runs calls one after another, so that only the first of them polls a lock, however many are waiting. */
class CallQueue {
  /** Resolves when the calls that have been added so far have ended. */
  idle: Promise<unknown> = Promise.resolve();

  add<T>(attempt: () => T, signal: AbortSignal | undefined): Promise<T> {
    const result = this.idle.then(() => retryWhileLocked(attempt, signal));
    this.idle = result.catch(() => undefined);
    return result;
  }
}

interface SqliteConnection {
  readonly database: SqliteDatabase;
  /** Runs `work` with `BUSY_TIMEOUT` in force. */
  withBusyTimeout<T>(work: () => T): T;
  close(): void;
}

/** The schema name under which a file is attached. */
const ATTACHED = "store";

/**
 * libsql's `close` keeps a file open until every prepared statement has been garbage-collected. So the file is attached
 * to a database in memory, since `DETACH` closes it at once.
 */
function openFile(path: string): SqliteConnection {
  const Database: new (path: string) => SqliteDatabase = loadLibsql();
  if (!existsSync(dirname(path)))
    throw invalid("path", `There is no folder ${dirname(resolve(path))}.`, "make it first.");
  // A name such as "file:…" would be a URI to SQLite.
  const file = path === ":memory:" ? path : resolve(path);
  const database = new Database(":memory:");
  try {
    database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT}; ATTACH '${file.replaceAll("'", "''")}' AS ${ATTACHED}`);
    // The default rollback journal is kept, so that the store is one file between writes. `secure_delete` overwrites
    // erased data.
    database.exec(`PRAGMA ${ATTACHED}.synchronous = FULL; PRAGMA ${ATTACHED}.secure_delete = ON`);
  } catch (error) {
    database.close();
    throw error;
  }
  return {
    database,
    withBusyTimeout: (work) => work(),
    close() {
      database.exec(`DETACH ${ATTACHED}`);
      database.close();
    },
  };
}

/** The application's own database stays open, and keeps its own timeout for its own statements. */
function useOpenDatabase(database: SqliteDatabase): SqliteConnection {
  return {
    database,
    withBusyTimeout(work) {
      const [setting] = database.prepare("PRAGMA busy_timeout").all();
      const timeout = isRecord(setting) ? Number(setting.timeout) : 0;
      database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT}`);
      try {
        return work();
      } finally {
        database.exec(`PRAGMA busy_timeout = ${timeout}`);
      }
    },
    close: () => undefined,
  };
}

/** Ends a transaction, unless an error, such as a full disk, has ended it already. */
function endTransaction(database: SqliteDatabase, sql: string): void {
  try {
    database.exec(sql);
  } catch {
    // The caller reports the first error.
  }
}

/** A store in a SQLite file, or in a database that you have opened. */
export function sqliteStore(pathOrDatabase: string | SqliteDatabase, options?: SqlOptions): Store {
  if (typeof pathOrDatabase !== "string" && typeof pathOrDatabase?.prepare !== "function")
    throw mismatch("database", "a path or a SQLite database", pathOrDatabase);
  if (typeof pathOrDatabase === "string" && pathOrDatabase.includes("\0"))
    throw mismatch("path", "a file's path", pathOrDatabase);
  const table = `${typeof pathOrDatabase === "string" ? `${ATTACHED}.` : ""}"${tableOf(options)}"`;
  const statements = statementsFor(table, "ON CONFLICT DO NOTHING");
  const prepared = new Map<string, ReturnType<SqliteDatabase["prepare"]>>();
  // A write that waits for a long reader, such as a backup, need not hold up other reads.
  const [reads, writes] = [new CallQueue(), new CallQueue()];
  let connection: SqliteConnection | undefined;
  let hasTable = false;

  function withDatabase<T>(work: (database: SqliteDatabase) => T): T {
    connection ??= typeof pathOrDatabase === "string" ? openFile(pathOrDatabase) : useOpenDatabase(pathOrDatabase);
    const { database } = connection;
    return connection.withBusyTimeout(() => {
      if (!hasTable)
        database.exec(`CREATE TABLE IF NOT EXISTS ${table} (id TEXT NOT NULL PRIMARY KEY, data BLOB NOT NULL)`);
      hasTable = true;
      return work(database);
    });
  }

  function execute(database: SqliteDatabase, method: "all" | "run", [sql, parameters]: SqlStatement) {
    const statement = prepared.get(sql) ?? database.prepare(sql);
    if (prepared.size < 50) prepared.set(sql, statement);
    const values = parameters.map((each) => (typeof each !== "string" && each.length === 0 ? NO_BYTES : each));
    return Reflect.apply(statement[method], statement, values);
  }

  function read(database: SqliteDatabase, statement: SqlStatement): unknown[][] {
    database.exec("SAVEPOINT octavo_read");
    try {
      // `exec` takes the lock. libsql does not reset a prepared statement that finds the file locked, and the connection
      // would then never release its later locks.
      database.exec(`SELECT 1 FROM ${table} WHERE id = ''`);
      const rows: Record<string, unknown>[] = execute(database, "all", statement);
      return rows.map(({ id, data }) => [id, data]);
    } finally {
      endTransaction(database, "RELEASE octavo_read");
    }
  }

  function write(database: SqliteDatabase, changes: readonly Change[]): boolean {
    database.exec("BEGIN EXCLUSIVE");
    try {
      const isAsExpected = toSteps(changes).every(
        (step) => Number(execute(database, "run", statements.change(step)).changes) === 1,
      );
      database.exec(isAsExpected ? "COMMIT" : "ROLLBACK");
      return isAsExpected;
    } catch (error) {
      endTransaction(database, "ROLLBACK");
      throw error;
    }
  }

  const rows = (statement: SqlStatement, signal: AbortSignal | undefined) =>
    reads.add(() => withDatabase((database) => read(database, statement)), signal);

  return {
    get: async (keys, signal) => valuesInKeyOrder(keys, await rows(statements.get(keys), signal)),
    keys: async (prefix, after, limit, signal) =>
      (await rows(statements.keys(prefix, after, limit), signal)).map(([key]) => String(key)),
    commit: (changes, signal) => writes.add(() => withDatabase((database) => write(database, changes)), signal),
    async close() {
      await Promise.all([reads.idle, writes.idle]);
      prepared.clear();
      connection?.close();
      connection = undefined;
      hasTable = false;
    },
  };
}
