// The checks that every adapter must pass, for any test runner. Each check uses only its own keys, which start with
// "check-".
import assert from "node:assert/strict";
import { randomBytes, randomUUID } from "node:crypto";
import type { Cache, Change, ObjectStore, Store } from "./adapter-types.js";

export interface AdapterCheck {
  readonly name: string;
  /** Throws if the adapter fails. */
  run(): Promise<void>;
}

type ChecksByName<Adapter> = Record<string, (adapter: Adapter, prefix: string) => Promise<void>>;

const bytes = (text: string) => new TextEncoder().encode(text);
const hex = (value: Uint8Array | undefined) => value && Buffer.from(value).toString("hex");
const assertSameBytes = (found: Uint8Array | undefined, wanted: Uint8Array | undefined) =>
  assert.ok(hex(found) === hex(wanted), "The bytes differ.");
const insertion = (key: string, text = ""): Change => ({ key, expect: "absent", value: bytes(text) });

/** Values to store: an empty one, one with every byte, a view into a larger buffer, and one as large as a font. */
const samples = () => [
  new Uint8Array(0),
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
  bytes("around").subarray(1, 4),
  randomBytes(3_000_000),
];

const STORE: ChecksByName<Store> = {
  async "keeps any bytes, and gives them in the order asked"(store, prefix) {
    const values = samples();
    assert.equal(
      await store.commit(values.map((value, index) => ({ key: prefix + index, expect: "absent", value }))),
      true,
    );
    const found = await store.get([3, 9, 0, 2, 1, 1].map((index) => prefix + index));
    assert.equal(found.length, 6);
    for (const [place, index] of [3, 9, 0, 2, 1, 1].entries()) assertSameBytes(found[place], values[index]);
  },
  async "writes only what is as expected"(store, prefix) {
    const key = prefix + "k".repeat(255 - prefix.length);
    const steps: [Change["expect"], string | undefined, boolean][] = [
      ["present", "a", false],
      [bytes(""), "a", false],
      ["present", undefined, false],
      ["absent", undefined, true],
      ["absent", "a", true],
      ["absent", "b", false],
      ["absent", undefined, false],
      [bytes("A"), "b", false],
      [bytes("a "), "b", false],
      [bytes("a"), "a", true],
      ["present", "a", true],
      [bytes("a"), "", true],
      [bytes("a"), undefined, false],
      [bytes(""), undefined, true],
    ];
    for (const [index, [expect, text, succeeds]] of steps.entries())
      assert.equal(
        await store.commit([{ key, expect, value: text === undefined ? text : bytes(text) }]),
        succeeds,
        `Step ${index} went wrong.`,
      );
    assert.deepEqual([await store.get([key]), await store.keys(prefix, "", 9)], [[undefined], []]);
  },
  async "commits all or nothing"(store, prefix) {
    await store.commit([insertion(`${prefix}b`, "1"), insertion(`${prefix}c`, "1")]);
    assert.equal(
      await store.commit([
        insertion(`${prefix}a`),
        { key: `${prefix}b`, expect: "present", value: undefined },
        insertion(`${prefix}c`, "2"),
      ]),
      false,
    );
    assert.deepEqual((await store.get([`${prefix}a`, `${prefix}b`, `${prefix}c`])).map(hex), [undefined, "31", "31"]);
  },
  async "lists keys in ASCII order, a page at a time"(store, prefix) {
    const keys = ["a", "a-z", "a.b", "a/", "a/0", "a/10", "a/9", "a/z", "a0", "ab"].map((key) => prefix + key);
    await store.commit(keys.map((key) => insertion(key)));
    assert.deepEqual(await store.keys(prefix, "", 99), keys);
    assert.deepEqual(await store.keys(`${prefix}a/`, "", 2), keys.slice(3, 5));
    assert.deepEqual(await store.keys(`${prefix}a/`, `${prefix}a/0`, 99), keys.slice(5, 8));
  },
  async "lets exactly one of many writers win"(store, prefix) {
    const race = async (expect: Change["expect"], round: string) => {
      const attempt = (writer: number) =>
        store.commit([insertion(`${prefix}${round}/${writer}`), { key: `${prefix}z`, expect, value: bytes(round) }]);
      const won = await Promise.all(Array.from({ length: 20 }, (_, writer) => attempt(writer)));
      assert.equal(won.filter(Boolean).length, 1);
      assert.deepEqual(await store.keys(`${prefix}${round}/`, "", 99), [`${prefix}${round}/${won.indexOf(true)}`]);
    };
    await race("absent", "first");
    await race(bytes("first"), "second");
  },
  async "shares no bytes with its caller"(store, prefix) {
    const value = bytes("a");
    await store.commit([{ key: prefix, expect: "absent", value }]);
    value.fill(0);
    (await store.get([prefix]))[0]?.fill(0);
    assertSameBytes((await store.get([prefix]))[0], bytes("a"));
  },
};

const OBJECTS: ChecksByName<ObjectStore> = {
  async "keeps any bytes"(objects, prefix) {
    for (const [index, value] of samples().entries()) {
      await objects.put(`${prefix}2026/${index}.pdf`, value);
      assertSameBytes(await objects.get(`${prefix}2026/${index}.pdf`), value);
    }
  },
  async "replaces and deletes, and takes a missing object calmly"(objects, prefix) {
    const key = `${prefix}a.pdf`;
    assert.equal(await objects.get(key), undefined);
    await objects.delete(key);
    await objects.put(key, bytes("longer"));
    await objects.put(key, bytes("short"));
    assertSameBytes(await objects.get(key), bytes("short"));
    await objects.delete(key);
    assert.equal(await objects.get(key), undefined);
  },
  async "never shows a part of an object"(objects, prefix) {
    const values = [1, 2, 3].map((byte) => new Uint8Array(200_000 * byte).fill(byte));
    const key = `${prefix}a.pdf`;
    const found = await Promise.all(values.map((value) => objects.put(key, value).then(() => objects.get(key))));
    for (const each of found) assertSameBytes(each, values[(each?.[0] ?? 1) - 1]);
  },
};

const CACHE: ChecksByName<Cache> = {
  async "gives back what it was just given, and nothing else"(cache, prefix) {
    const value = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    assert.equal(await cache.get(prefix), undefined);
    await cache.set(prefix, value);
    (await cache.get(prefix))?.fill(0);
    assertSameBytes(await cache.get(prefix), value);
    assert.equal(await cache.get(`${prefix}a`), undefined);
  },
};

function checksOf<Adapter extends { close?(): Promise<void> }>(checks: ChecksByName<Adapter>) {
  return (open: () => Adapter | Promise<Adapter>): AdapterCheck[] =>
    Object.entries(checks).map(([name, check]) => ({
      name,
      async run() {
        const adapter = await open();
        await check(adapter, `check-${randomUUID()}/`).finally(() => adapter.close?.());
      },
    }));
}

/**
 * The checks for a `Store`. `open` is called for each check, and its result is closed afterwards. Use a store that you
 * can throw away.
 */
export const storeChecks = checksOf(STORE);
/** Like `storeChecks`, for an `ObjectStore`. */
export const objectStoreChecks = checksOf(OBJECTS);
/** Like `storeChecks`, for a `Cache`. */
export const cacheChecks = checksOf(CACHE);
