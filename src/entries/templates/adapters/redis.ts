// A store and a cache in Redis. The keys of each share a hash tag, so that a cluster keeps them on one node.
import { boolean, type Check, fields, integerFrom, invalid, mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Cache, Store } from "../parts.js";
import { asBuffer, type Parameter } from "./sql.js";

function loadIoredis() {
  try {
    return require("ioredis");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "ioredis");
  }
}

/** A client of ioredis, or a connected one of the package redis. */
export type RedisClient =
  | { callBuffer(command: string, ...parameters: Parameter[]): Promise<unknown> }
  | { sendCommand(command: Parameter[], options: never): Promise<unknown> };

export interface RedisOptions {
  /** Of its keys: "octavo" by default. */
  readonly prefix?: string;
}

export interface RedisStoreOptions extends RedisOptions {
  /** Writes even to a Redis that has no append-only file, that evicts keys, or that does not say. False by default. */
  readonly allowDataLoss?: boolean;
}

export interface RedisCacheOptions extends RedisOptions {
  /** 256,000,000 by default. Past it, the oldest go. */
  readonly maxBytes?: number;
  /** In milliseconds: five minutes by default. */
  readonly ttl?: number;
}

const prefix: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[^{}]+$/.test(value)) return value;
  throw mismatch(path, "a prefix with no braces", value);
};

const storeOptions = fields("redisStore()", { prefix, allowDataLoss: boolean });
const cacheOptions = fields("redisCache()", { prefix, maxBytes: integerFrom(1), ttl: integerFrom(1) });

/** How versions 4 and 5 of the package redis are asked for bytes. 36 is the type of a bulk string. */
const AS_BYTES = { returnBuffers: true, typeMapping: { 36: Buffer } };

function connect(given: string | RedisClient) {
  const own =
    typeof given === "string"
      ? new (loadIoredis())(given, { maxRetriesPerRequest: 1 }).on("error", () => undefined)
      : undefined;
  const client: RedisClient = own ?? given;
  if (!("sendCommand" in Object(client))) throw mismatch("client", "a URL, or a client of ioredis or redis", given);
  const send = (command: string, parameters: Parameter[]): Promise<unknown> => {
    // ioredis 5 mistakes `callBuffer` under auto-pipelining, and some of its releases give that no key prefix.
    if ("callBuffer" in client)
      return Reflect.apply(Reflect.get(client, `${command.toLowerCase()}Buffer`), client, parameters);
    // A cluster of the package redis is first told a key, and whether a replica will do.
    const route = "masters" in client ? [parameters[command === "EVAL" ? 2 : 0], false] : [];
    return Reflect.apply(client.sendCommand, client, [...route, [command, ...parameters], AS_BYTES]);
  };
  const list = async (command: string, parameters: Parameter[]) => {
    const reply = await send(command, parameters);
    return Array.isArray(reply) ? reply.map((item) => (item instanceof Uint8Array ? item : undefined)) : [];
  };
  return { send, list, close: async () => own?.disconnect() };
}

/** Each change is a key, what is expected and its bytes, and what is done and its bytes. */
const COMMIT = `
for i = 1, #ARGV, 5 do
  local expect = ARGV[i + 1]
  if expect == "bytes" then
    if redis.call("HGET", KEYS[1], ARGV[i]) ~= ARGV[i + 2] then return 0 end
  elseif (redis.call("HEXISTS", KEYS[1], ARGV[i]) == 1) ~= (expect == "present") then return 0 end
end
for i = 1, #ARGV, 5 do
  if ARGV[i + 3] == "set" then
    redis.call("HSET", KEYS[1], ARGV[i], ARGV[i + 4])
    redis.call("ZADD", KEYS[2], 0, ARGV[i])
  else
    redis.call("HDEL", KEYS[1], ARGV[i])
    redis.call("ZREM", KEYS[2], ARGV[i])
  end
end
return 1`;

/** As a script with a key, INFO runs on the node of a cluster that holds the store. Managed servers disable CONFIG. */
const INFO = `
local info = redis.pcall("INFO")
return type(info) == "string" and info or ""`;

/** Refuses a server whose INFO shows that it may lose what is written, or does not show that it keeps it. */
function checkDurable(info: string): void {
  const refuse = (summary: string, remedy: string) =>
    invalid("store", summary, `${remedy}, or accept the risk with { allowDataLoss: true } (--allow-data-loss).`);
  const appendOnly = /^aof_enabled:(\d)/m.exec(info)?.[1];
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
  // The "volatile-" policies evict only keys that expire, and a store has none.
  const evicts = policy !== undefined && policy !== "noeviction" && !policy.startsWith("volatile-");
  const faults = [
    ...(appendOnly === "0" ? [["has no append-only file, so a restart can lose records", "appendonly yes"]] : []),
    ...(evicts ? [[`evicts keys (${policy}), so it can drop the whole store`, "maxmemory-policy noeviction"]] : []),
  ];
  if (faults.length > 0)
    throw refuse(
      `This Redis ${faults.map(([fault]) => fault).join(", and it ")}.`,
      `set ${faults.map(([, setting]) => `"${setting}"`).join(" and ")} on the server`,
    );
  if (appendOnly === undefined || policy === undefined)
    throw refuse(
      "This Redis does not say whether it persists its data and whether it evicts keys.",
      "let this user run INFO, which must report aof_enabled and maxmemory_policy",
    );
}

/** A store in Redis. It adds nothing to a server that may lose it, but what is there can still be read and erased. */
export function redisStore(client: string | RedisClient, options?: RedisStoreOptions): Store {
  const { prefix = "octavo", allowDataLoss = false } = storeOptions(options, "");
  const tag = `{${prefix}}`;
  const [values, order] = [`${tag}:values`, `${tag}:keys`];
  const { send, list, close } = connect(client);
  const serverInfo = async () =>
    // Some servers allow INFO only outside scripts.
    String(await send("EVAL", [INFO, "1", values])) || String(await send("INFO", []).catch(() => ""));
  return {
    get: async (keys) => (keys.length === 0 ? [] : list("HMGET", [values, ...keys])),
    async keys(prefix, after, limit) {
      const from = after < prefix ? `[${prefix}` : `(${after}`;
      return (await list("ZRANGEBYLEX", [order, from, `(${prefix}~`, "LIMIT", "0", String(limit)])).map(String);
    },
    async commit(changes, signal) {
      // Before each write, since a failover or CONFIG SET can change the answer.
      if (!allowDataLoss && changes.some(({ value }) => value)) checkDurable(await serverInfo());
      signal?.throwIfAborted();
      const parameters = changes.flatMap(({ key, expect, value }) => [
        ...(typeof expect === "string" ? [key, expect, ""] : [key, "bytes", asBuffer(expect)]),
        ...(value ? ["set", asBuffer(value)] : ["delete", ""]),
      ]);
      return String(await send("EVAL", [COMMIT, "2", values, order, ...parameters])) === "1";
    },
    close,
  };
}

/** The queue has "size key" for each entry, by the time at which it ends. Every key ends by itself. */
const SET = `
local entry, queue, total, size, ttl = KEYS[1], KEYS[2], KEYS[3], #ARGV[1], tonumber(ARGV[2])
local time = redis.call("TIME")
local now = time[1] * 1000 + time[2] / 1000
redis.call("SET", entry, ARGV[1], "PX", ttl)
local used = redis.call("INCRBY", total, size * redis.call("ZADD", queue, now + ttl, size .. " " .. entry))
while true do
  local oldest = redis.call("ZRANGE", queue, 0, 0, "WITHSCORES")
  if not oldest[1] or (used <= tonumber(ARGV[3]) and tonumber(oldest[2]) > now) then break end
  local bytes, key = string.match(oldest[1], "^(%d+) (.*)$")
  redis.call("ZREM", queue, oldest[1])
  redis.call("DEL", key)
  used = redis.call("DECRBY", total, bytes)
end
redis.call("PEXPIRE", queue, ttl)
redis.call("PEXPIRE", total, ttl)`;

/** Rendered PDFs, shared between processes. */
export function redisCache(client: string | RedisClient, options?: RedisCacheOptions): Cache {
  const { prefix = "octavo", maxBytes = 256_000_000, ttl = 300_000 } = cacheOptions(options, "");
  const tag = `{${prefix}:cache}`;
  const { send, list, close } = connect(client);
  return {
    get: async (key) => (await list("MGET", [`${tag}:pdf:${key}`]))[0],
    async set(key, bytes) {
      if (bytes.length > maxBytes) return;
      await send("EVAL", [
        SET,
        "3",
        `${tag}:pdf:${key}`,
        `${tag}:queue`,
        `${tag}:size`,
        asBuffer(bytes),
        String(ttl),
        String(maxBytes),
      ]);
    },
    close,
  };
}
