// What the SQL stores share: one table of keys and values, in which each change is one statement that locks its row.
import { type Check, fields, mismatch } from "../../../base/check.js";
import type { Change, Store } from "../parts.js";

export interface SqlOptions {
  /** "octavo" by default. It is made if it is not there. */
  readonly table?: string;
}

const identifier: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[a-z_][a-z\d_]{0,62}$/.test(value)) return value;
  throw mismatch(path, "a table's name", value, "use small letters, digits and underscores.");
};

const sqlOptions = fields("a store", { table: identifier });

export const tableOf = (options: SqlOptions | undefined) => sqlOptions(options, "").table ?? "octavo";

export type Parameter = string | Buffer;
export type Statement = readonly [sql: string, parameters: Parameter[]];

export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Parameters are "?". `name` is the table's, in quotes. */
export function statementsFor(name: string, ifAbsent = "") {
  return {
    get: (keys: readonly string[]): Statement => [
      `SELECT id, data FROM ${name} WHERE id IN (${keys.map(() => "?")})`,
      [...keys],
    ],
    keys: (prefix: string, after: string, limit: number): Statement => [
      `SELECT id FROM ${name} WHERE id ${after < prefix ? ">=" : ">"} ? AND id < ? ORDER BY id LIMIT ${Math.trunc(limit)}`,
      [after < prefix ? prefix : after, `${prefix}~`],
    ],
    /** It holds if it changes one row. */
    change({ key, expect, value }: Change): Statement {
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

/** A key that must be absent and stay so is held by a row that comes and goes. */
export const stepsOf = (changes: readonly Change[]): Change[] =>
  changes.flatMap((change) =>
    change.expect === "absent" && !change.value ? [change, { ...change, expect: "present" as const }] : [change],
  );

export function inOrderOf(keys: readonly string[], rows: readonly (readonly unknown[])[]): (Uint8Array | undefined)[] {
  const found = new Map(
    rows.map(([key, data]) => [String(key), data instanceof ArrayBuffer ? new Uint8Array(data) : data]),
  );
  return keys.map((key) => {
    const data = found.get(key);
    return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : undefined;
  });
}

export interface Session {
  run(...statement: Statement): Promise<{ readonly rows: readonly (readonly unknown[])[]; readonly changed: number }>;
  /** With `isBroken`, a pool must not use the connection again. */
  release(isBroken: boolean): void;
  readonly isPooled?: boolean;
}

export interface Server {
  readonly statements: ReturnType<typeof statementsFor>;
  readonly createTable: string;
  connect(): Promise<Session>;
  /** Whether an error says only that another writer came first. */
  isConflict(error: unknown): boolean;
  close?(): Promise<void>;
}

/** A lone connection serves one call at a time, since a transaction is the whole connection's. */
export function inTurns(run: Session["run"]): Server["connect"] {
  let last = Promise.resolve();
  return () =>
    new Promise((start) => {
      last = last.then(() => new Promise((release) => start({ run, release: () => release() })));
    });
}

export function serverStore({ statements, createTable, connect, isConflict, close }: Server): Store {
  let hasTable = false;
  async function using<T>(signal: AbortSignal | undefined, work: (run: Session["run"]) => Promise<T>): Promise<T> {
    const { run, release: giveBack, isPooled } = await connect();
    let isOut = true;
    const release = (isBroken: boolean) => {
      if (isOut) giveBack(isBroken);
      isOut = false;
    };
    // A connection that has gone silent would hold its place in the pool for good.
    if (isPooled) signal?.addEventListener("abort", () => release(true));
    try {
      signal?.throwIfAborted();
      // Looking first spares a user who may not create tables. Of two who create it at once, one may fail.
      const look = () => run(...statements.get(["format"]));
      if (!hasTable)
        await look().catch(() => run(createTable, []).catch((error) => look().catch(() => Promise.reject(error))));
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
      keys.length === 0 ? [] : using(signal, async (run) => inOrderOf(keys, (await run(...statements.get(keys))).rows)),
    keys: (prefix, after, limit, signal) =>
      using(signal, async (run) =>
        (await run(...statements.keys(prefix, after, limit))).rows.map(([key]) => String(key)),
      ),
    commit: (changes, signal) =>
      using(signal, async (run) => {
        await run("BEGIN", []);
        try {
          let holds = true;
          for (const step of stepsOf(changes)) holds &&= (await run(...statements.change(step))).changed === 1;
          await run(holds ? "COMMIT" : "ROLLBACK", []);
          return holds;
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
