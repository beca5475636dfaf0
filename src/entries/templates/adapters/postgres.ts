import { mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Store } from "../adapter-types.js";
import {
  codeOf,
  type SqlOptions,
  type SqlSession,
  serverStore,
  shareConnection,
  statementsFor,
  tableOf,
} from "./sql.js";

export type { SqlOptions };

function loadPg() {
  try {
    return require("pg");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "pg");
  }
}

/** A connected `Client` of the package pg. */
export interface PostgresClient {
  query(query: {
    text: string;
    values: unknown[];
    rowMode: "array";
  }): Promise<{ rows: unknown[][]; rowCount: number | null }>;
}

type Listen = (event: "error", listener: () => void) => unknown;

/** A `Pool` of the package pg. */
export interface PostgresPool {
  readonly totalCount: number;
  connect(): Promise<PostgresClient & { release(destroy: boolean): void; on: Listen; off: Listen }>;
}

const ignore = () => undefined;

function runOn(client: PostgresClient): SqlSession["run"] {
  return async (sql, values) => {
    let count = 0;
    const { rows, rowCount } = await client.query({
      text: sql.replaceAll("?", () => `$${++count}`),
      values,
      rowMode: "array",
    });
    return { rows, changed: rowCount ?? 0 };
  };
}

async function checkOut(pool: PostgresPool): Promise<SqlSession> {
  const client = await pool.connect();
  // A pool does not handle the errors of a client that is checked out, so a lost connection would end the process.
  client.on("error", ignore);
  const release = (isBroken: boolean) => {
    client.release(isBroken);
    if (!isBroken) client.off("error", ignore);
  };
  return { run: runOn(client), release, isPooled: true };
}

/** A store in PostgreSQL, by its URL or through your own pool or client. */
export function postgresStore(urlOrClient: string | PostgresPool | PostgresClient, options?: SqlOptions): Store {
  const table = `"${tableOf(options)}"`;
  const ownPool =
    typeof urlOrClient === "string"
      ? new (loadPg().Pool)({ connectionString: urlOrClient, connectionTimeoutMillis: 10_000 }).on("error", ignore)
      : undefined;
  const source: PostgresPool | PostgresClient = ownPool ?? urlOrClient;
  if (!("query" in Object(source))) throw mismatch("pool", "a URL, or a Pool or Client of pg", urlOrClient);
  return serverStore({
    statements: statementsFor(table, "ON CONFLICT DO NOTHING"),
    createTable: `CREATE TABLE IF NOT EXISTS ${table} (id text COLLATE "C" PRIMARY KEY, data bytea NOT NULL)`,
    connect: "totalCount" in source ? () => checkOut(source) : shareConnection(runOn(source)),
    // A deadlock, or a conflict under a stricter isolation level than the default.
    isConflict: (error) => /^(40P01|40001)$/.test(codeOf(error)),
    close: async () => ownPool?.end(),
  });
}
