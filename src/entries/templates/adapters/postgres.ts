import { mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Store } from "../parts.js";
import { codeOf, inTurns, type Session, type SqlOptions, serverStore, statementsFor, tableOf } from "./sql.js";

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

function runOn(client: PostgresClient): Session["run"] {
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

async function borrow(pool: PostgresPool): Promise<Session> {
  const client = await pool.connect();
  // A pool does not listen to a client that is out, whose lost connection would then end the process.
  client.on("error", ignore);
  const release = (isBroken: boolean) => {
    client.release(isBroken);
    if (!isBroken) client.off("error", ignore);
  };
  return { run: runOn(client), release, isPooled: true };
}

/** A store in PostgreSQL, by its URL or through your own pool or client. */
export function postgresStore(given: string | PostgresPool | PostgresClient, options?: SqlOptions): Store {
  const table = `"${tableOf(options)}"`;
  const own =
    typeof given === "string"
      ? new (loadPg().Pool)({ connectionString: given, connectionTimeoutMillis: 10_000 }).on("error", ignore)
      : undefined;
  const source: PostgresPool | PostgresClient = own ?? given;
  if (!("query" in Object(source))) throw mismatch("pool", "a URL, or a Pool or Client of pg", given);
  return serverStore({
    statements: statementsFor(table, "ON CONFLICT DO NOTHING"),
    createTable: `CREATE TABLE IF NOT EXISTS ${table} (id text COLLATE "C" PRIMARY KEY, data bytea NOT NULL)`,
    connect: "totalCount" in source ? () => borrow(source) : inTurns(runOn(source)),
    // A deadlock, or a conflict under a stricter isolation level than the default.
    isConflict: (error) => /^(40P01|40001)$/.test(codeOf(error)),
    close: async () => own?.end(),
  });
}
