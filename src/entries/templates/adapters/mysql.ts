import { isRecord, mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Store } from "../parts.js";
import {
  codeOf,
  inTurns,
  type Parameter,
  type Session,
  type SqlOptions,
  serverStore,
  statementsFor,
  tableOf,
} from "./sql.js";

export type { SqlOptions };

function loadMysql() {
  try {
    return require("mysql2/promise");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "mysql2");
  }
}

/** A connection of mysql2/promise. */
export interface MysqlConnection {
  query(sql: string): Promise<[unknown, unknown]>;
  execute(query: { sql: string; rowsAsArray: boolean }, values: Parameter[]): Promise<[unknown, unknown]>;
}

/** A pool of mysql2/promise. */
export interface MysqlPool {
  getConnection(): Promise<MysqlConnection & { release(): void; destroy(): void }>;
}

type Promised = MysqlPool | MysqlConnection;

function runOn(connection: MysqlConnection): Session["run"] {
  return async (sql, values) => {
    // A prepared statement sends bytes as they are. A query would spell them out, at twice the size.
    const [result] = await (values.length === 0
      ? connection.query(sql)
      : connection.execute({ sql, rowsAsArray: true }, values));
    return { rows: Array.isArray(result) ? result : [], changed: isRecord(result) ? Number(result.affectedRows) : 0 };
  };
}

async function borrow(pool: MysqlPool): Promise<Session> {
  const connection = await pool.getConnection();
  return {
    run: runOn(connection),
    release: (isBroken) => (isBroken ? connection.destroy() : connection.release()),
    isPooled: true,
  };
}

/** A store in MariaDB or MySQL, by its URL or through your own pool or connection of mysql2. */
export function mysqlStore(given: string | Promised | { promise(): Promised }, options?: SqlOptions): Store {
  const table = `\`${tableOf(options)}\``;
  if (typeof given !== "string" && !("execute" in Object(given)))
    throw mismatch("pool", "a URL, or a pool or connection of mysql2", given);
  const own = typeof given === "string" ? loadMysql().createPool(given) : undefined;
  const source: Promised = typeof given === "string" ? own : "promise" in given ? given.promise() : given;
  return serverStore({
    statements: statementsFor(table),
    createTable: `CREATE TABLE IF NOT EXISTS ${table} (id VARBINARY(255) NOT NULL PRIMARY KEY, data LONGBLOB NOT NULL) ENGINE = InnoDB`,
    connect: "getConnection" in source ? () => borrow(source) : inTurns(runOn(source)),
    isConflict: (error) => /^ER_(DUP_ENTRY|LOCK_DEADLOCK|CHECKREAD)$/.test(codeOf(error)),
    close: async () => own?.end(),
  });
}
