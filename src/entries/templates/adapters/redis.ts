// A store and a cache in Redis. A store is a hash of its values and a sorted set of its keys, and a commit is one Lua
// script. The Redis keys of a store, or of a cache, share a hash tag, so that a cluster keeps them on one node.
import { OctavoError } from "octavo";
import { boolean, type Check, fields, integerFrom, mismatch } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { Cache, Store } from "../adapter-types.js";
import { asBuffer, type QueryParameter } from "./sql.js";

function loadIoredis() {
  try {
    return require("ioredis");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "ioredis");
  }
}

/** A client of ioredis, or a connected one of the package redis. */
export type RedisClient =
  | { callBuffer(command: string, ...parameters: QueryParameter[]): Promise<unknown> }
  | { sendCommand(command: QueryParameter[], options: never): Promise<unknown> };

export interface RedisOptions {
  /** The prefix of its keys in Redis: "octavo" by default. */
  readonly prefix?: string;
}

export interface RedisStoreOptions extends RedisOptions {
  /**
   * Allows writes to a Redis that has no append-only file, that evicts keys, or that does not report these settings.
   * False by default.
   */
  readonly allowDataLoss?: boolean;
}

export interface RedisCacheOptions extends RedisOptions {
  /** The most bytes that the cache holds: 256,000,000 by default. The oldest PDFs are dropped first. */
  readonly maxBytes?: number;
  /** How long a PDF is kept, in milliseconds: five minutes by default. */
  readonly ttl?: number;
}

const prefix: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[^{}]+$/.test(value)) return value;
  throw mismatch(path, "a prefix with no braces", value);
};

const storeOptions = fields("redisStore()", { prefix, allowDataLoss: boolean });
const cacheOptions = fields("redisCache()", { prefix, maxBytes: integerFrom(1), ttl: integerFrom(1) });

/**
 * The options that make versions 4 and 5 of the package redis return bytes. 36 is the protocol's type for a bulk
 * string.
 */
const AS_BYTES = { returnBuffers: true, typeMapping: { 36: Buffer } };

function connect(urlOrClient: string | RedisClient) {
  const ownClient =
    typeof urlOrClient === "string"
      ? new (loadIoredis())(urlOrClient, { maxRetriesPerRequest: 1 }).on("error", () => undefined)
      : undefined;
  const client: RedisClient = ownClient ?? urlOrClient;
  if (!("sendCommand" in Object(client)))
    throw mismatch("client", "a URL, or a client of ioredis or redis", urlOrClient);
  const send = (command: string, parameters: QueryParameter[]): Promise<unknown> => {
    // This calls methods such as `hmgetBuffer`. In ioredis 5, `callBuffer` goes wrong under auto-pipelining, and in
    // some releases it ignores the key prefix.
    if ("callBuffer" in client)
      return Reflect.apply(Reflect.get(client, `${command.toLowerCase()}Buffer`), client, parameters);
    // A cluster client of the package redis takes two more arguments first: a key to route by, and whether a replica
    // may answer.
    const route = "masters" in client ? [parameters[command === "EVAL" ? 2 : 0], false] : [];
    return Reflect.apply(client.sendCommand, client, [...route, [command, ...parameters], AS_BYTES]);
  };
  const sendForList = async (command: string, parameters: QueryParameter[]) => {
    const reply = await send(command, parameters);
    return Array.isArray(reply) ? reply.map((item) => (item instanceof Uint8Array ? item : undefined)) : [];
  };
  return { send, sendForList, close: async () => ownClient?.disconnect() };
}

/**
 * Checks every change, and then makes them all. A change is five arguments: its key; "absent", "present" or "bytes";
 * the expected bytes; "set" or "delete"; and the new bytes.
 */
const COMMIT_SCRIPT = `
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
const INFO_SCRIPT = `
local info = redis.pcall("INFO")
return type(info) == "string" and info or ""`;

const ACCEPT_DATA_LOSS = {
  text: "accept the risk with { allowDataLoss: true } (--allow-data-loss)",
  option: "allowDataLoss",
};

/** Refuses a server whose INFO shows that it may lose what is written, or does not show that it keeps it. */
function checkDurable(info: string): void {
  const refuse = (summary: string, remedy: string) =>
    new OctavoError("invalid_input", summary, { path: "store", hint: [{ text: remedy }, ACCEPT_DATA_LOSS] });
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

/**
 * A store in Redis. It refuses to write to a server that may lose data, but what is there can still be read and erased.
 */
export function redisStore(client: string | RedisClient, options?: RedisStoreOptions): Store {
  const { prefix = "octavo", allowDataLoss = false } = storeOptions(options, "");
  const tag = `{${prefix}}`;
  const [values, order] = [`${tag}:values`, `${tag}:keys`];
  const { send, sendForList, close } = connect(client);
  const serverInfo = async () =>
    // Some servers allow INFO only outside scripts.
    String(await send("EVAL", [INFO_SCRIPT, "1", values])) || String(await send("INFO", []).catch(() => ""));
  return {
    get: async (keys) => (keys.length === 0 ? [] : sendForList("HMGET", [values, ...keys])),
    async keys(prefix, after, limit) {
      const from = after < prefix ? `[${prefix}` : `(${after}`;
      return (await sendForList("ZRANGEBYLEX", [order, from, `(${prefix}~`, "LIMIT", "0", String(limit)])).map(String);
    },
    async commit(changes, signal) {
      // This is checked before each write, because a failover or CONFIG SET can change the answer.
      if (!allowDataLoss && changes.some(({ value }) => value)) checkDurable(await serverInfo());
      signal?.throwIfAborted();
      const parameters = changes.flatMap(({ key, expect, value }) => [
        ...(typeof expect === "string" ? [key, expect, ""] : [key, "bytes", asBuffer(expect)]),
        ...(value ? ["set", asBuffer(value)] : ["delete", ""]),
      ]);
      return String(await send("EVAL", [COMMIT_SCRIPT, "2", values, order, ...parameters])) === "1";
    },
    close,
  };
}

/**
 * Stores an entry, and drops the oldest entries while the cache is too large. The sorted set `queue` has a member
 * "<size> <key>" for each entry, scored by its time of expiry. Every Redis key expires by itself.
 */
const CACHE_SET_SCRIPT = `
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

/** A cache of rendered PDFs in Redis, which several processes can share. */
export function redisCache(client: string | RedisClient, options?: RedisCacheOptions): Cache {
  const { prefix = "octavo", maxBytes = 256_000_000, ttl = 300_000 } = cacheOptions(options, "");
  const tag = `{${prefix}:cache}`;
  const { send, sendForList, close } = connect(client);
  return {
    get: async (key) => (await sendForList("MGET", [`${tag}:pdf:${key}`]))[0],
    async set(key, bytes) {
      if (bytes.length > maxBytes) return;
      await send("EVAL", [
        CACHE_SET_SCRIPT,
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
