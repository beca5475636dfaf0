import { isRecord, mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Store } from "../adapter-types.js";
import {
  codeOf,
  type QueryParameter,
  type SqlOptions,
  type SqlSession,
  serverStore,
  shareConnection,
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
  execute(query: { sql: string; rowsAsArray: boolean }, values: QueryParameter[]): Promise<[unknown, unknown]>;
}

/** A pool of mysql2/promise. */
export interface MysqlPool {
  getConnection(): Promise<MysqlConnection & { release(): void; destroy(): void }>;
}

type MysqlPromiseClient = MysqlPool | MysqlConnection;

function runOn(connection: MysqlConnection): SqlSession["run"] {
  return async (sql, values) => {
    // A prepared statement sends bytes as they are. A plain query would send them in hexadecimal, at twice the size.
    const [result] = await (values.length === 0
      ? connection.query(sql)
      : connection.execute({ sql, rowsAsArray: true }, values));
    return { rows: Array.isArray(result) ? result : [], changed: isRecord(result) ? Number(result.affectedRows) : 0 };
  };
}

async function checkOut(pool: MysqlPool): Promise<SqlSession> {
  const connection = await pool.getConnection();
  return {
    run: runOn(connection),
    release: (isBroken) => (isBroken ? connection.destroy() : connection.release()),
    isPooled: true,
  };
}

/** A store in MariaDB or MySQL, by its URL or through your own pool or connection of mysql2. */
export function mysqlStore(
  urlOrClient: string | MysqlPromiseClient | { promise(): MysqlPromiseClient },
  options?: SqlOptions,
): Store {
  const table = `\`${tableOf(options)}\``;
  if (typeof urlOrClient !== "string" && !("execute" in Object(urlOrClient)))
    throw mismatch("pool", "a URL, or a pool or connection of mysql2", urlOrClient);
  const ownPool = typeof urlOrClient === "string" ? loadMysql().createPool(urlOrClient) : undefined;
  const source: MysqlPromiseClient =
    typeof urlOrClient === "string" ? ownPool : "promise" in urlOrClient ? urlOrClient.promise() : urlOrClient;
  return serverStore({
    statements: statementsFor(table),
    createTable: `CREATE TABLE IF NOT EXISTS ${table} (id VARBINARY(255) NOT NULL PRIMARY KEY, data LONGBLOB NOT NULL) ENGINE = InnoDB`,
    connect: "getConnection" in source ? () => checkOut(source) : shareConnection(runOn(source)),
    isConflict: (error) => /^ER_(DUP_ENTRY|LOCK_DEADLOCK|CHECKREAD)$/.test(codeOf(error)),
    close: async () => ownPool?.end(),
  });
}
