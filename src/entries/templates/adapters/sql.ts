// The code that the SQL stores share. A store is one table of keys and values. A commit is one transaction, in which
// each change is one conditional statement that locks its row. If any statement changes no row, the transaction is
// rolled back.
import { type Check, fields, mismatch } from "../../../base/check.js";
import type { Change, Store } from "../adapter-types.js";

export interface SqlOptions {
  /** The table's name: "octavo" by default. The table is created if it does not exist. */
  readonly table?: string;
}

const identifier: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[a-z_][a-z\d_]{0,62}$/.test(value)) return value;
  throw mismatch(path, "a table's name", value, "use small letters, digits and underscores.");
};

const sqlOptions = fields("a store", { table: identifier });

export const tableOf = (options: SqlOptions | undefined) => sqlOptions(options, "").table ?? "octavo";

export type QueryParameter = string | Buffer;
export type SqlStatement = readonly [sql: string, parameters: QueryParameter[]];

export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * The statements for a table, with "?" for parameters. `name` is already quoted. `ifAbsent` is a clause to append to an
 * INSERT.
 */
export function statementsFor(name: string, ifAbsent = "") {
  return {
    get: (keys: readonly string[]): SqlStatement => [
      `SELECT id, data FROM ${name} WHERE id IN (${keys.map(() => "?")})`,
      [...keys],
    ],
    keys: (prefix: string, after: string, limit: number): SqlStatement => [
      `SELECT id FROM ${name} WHERE id ${after < prefix ? ">=" : ">"} ? AND id < ? ORDER BY id LIMIT ${Math.trunc(limit)}`,
      [after < prefix ? prefix : after, `${prefix}~`],
    ],
    /** The change's `expect` was met if this statement changes exactly one row. */
    change({ key, expect, value }: Change): SqlStatement {
      const data = value ? [asBuffer(value)] : [];
      if (expect === "absent")
        return [`INSERT INTO ${name} (id, data) VALUES (?, ?) ${ifAbsent}`, [key, data[0] ?? Buffer.alloc(0)]];
      const [where, old] = expect === "present" ? ["id = ?", []] : ["id = ? AND data = ?", [asBuffer(expect)]];
      return [
        `${value ? `UPDATE ${name} SET data = ?` : `DELETE FROM ${name}`} WHERE ${where}`,
        [...data, key, ...old],
      ];
    },
  };
}

/**
 * A change that expects a key to be absent, and leaves it so, has no row to lock. So it becomes an insert and then a
 * delete.
 */
export const toSteps = (changes: readonly Change[]): Change[] =>
  changes.flatMap((change) =>
    change.expect === "absent" && !change.value ? [change, { ...change, expect: "present" as const }] : [change],
  );

export function valuesInKeyOrder(
  keys: readonly string[],
  rows: readonly (readonly unknown[])[],
): (Uint8Array | undefined)[] {
  const found = new Map(
    rows.map(([key, data]) => [String(key), data instanceof ArrayBuffer ? new Uint8Array(data) : data]),
  );
  return keys.map((key) => {
    const data = found.get(key);
    return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : undefined;
  });
}

export interface SqlSession {
  run(
    ...statement: SqlStatement
  ): Promise<{ readonly rows: readonly (readonly unknown[])[]; readonly changed: number }>;
  /** With `isBroken`, a pool must not use the connection again. */
  release(isBroken: boolean): void;
  readonly isPooled?: boolean;
}

export interface SqlServer {
  readonly statements: ReturnType<typeof statementsFor>;
  readonly createTable: string;
  connect(): Promise<SqlSession>;
  /** Whether an error says only that another writer came first. */
  isConflict(error: unknown): boolean;
  close?(): Promise<void>;
}

/** Lets calls use a single connection one at a time, because a transaction belongs to the whole connection. */
export function shareConnection(run: SqlSession["run"]): SqlServer["connect"] {
  let previousCall = Promise.resolve();
  return () =>
    new Promise((start) => {
      previousCall = previousCall.then(() => new Promise((release) => start({ run, release: () => release() })));
    });
}

export function serverStore({ statements, createTable, connect, isConflict, close }: SqlServer): Store {
  let hasTable = false;
  async function withSession<T>(
    signal: AbortSignal | undefined,
    work: (run: SqlSession["run"]) => Promise<T>,
  ): Promise<T> {
    const { run, release: releaseSession, isPooled } = await connect();
    let isHeld = true;
    const release = (isBroken: boolean) => {
      if (isHeld) releaseSession(isBroken);
      isHeld = false;
    };
    // A connection that no longer answers would otherwise keep its place in the pool for ever.
    if (isPooled) signal?.addEventListener("abort", () => release(true));
    try {
      signal?.throwIfAborted();
      // The table is read first, because this user may not be allowed to create tables. If two processes create it at
      // once, one may fail, so that one reads it again.
      const probeTable = () => run(...statements.get(["format"]));
      if (!hasTable)
        await probeTable().catch(() =>
          run(createTable, []).catch((error) => probeTable().catch(() => Promise.reject(error))),
        );
      hasTable = true;
      const result = await work(run);
      release(false);
      return result;
    } catch (error) {
      release(true);
      throw error;
    }
  }
  return {
    get: async (keys, signal) =>
      keys.length === 0
        ? []
        : withSession(signal, async (run) => valuesInKeyOrder(keys, (await run(...statements.get(keys))).rows)),
    keys: (prefix, after, limit, signal) =>
      withSession(signal, async (run) =>
        (await run(...statements.keys(prefix, after, limit))).rows.map(([key]) => String(key)),
      ),
    commit: (changes, signal) =>
      withSession(signal, async (run) => {
        await run("BEGIN", []);
        try {
          let isAsExpected = true;
          for (const step of toSteps(changes)) isAsExpected &&= (await run(...statements.change(step))).changed === 1;
          await run(isAsExpected ? "COMMIT" : "ROLLBACK", []);
          return isAsExpected;
        } catch (error) {
          await run("ROLLBACK", []).catch(() => Promise.reject(error));
          if (isConflict(error)) return false;
          throw error;
        }
      }),
    close,
  };
}

export const codeOf = (error: unknown) => (error instanceof Error && "code" in error ? String(error.code) : "");
