// The checks that every adapter must pass, for any test runner. Each keeps to keys of its own, which start with "check-".
import assert from "node:assert/strict";
import { randomBytes, randomUUID } from "node:crypto";
import type { Cache, Change, ObjectStore, Store } from "./parts.js";

export interface AdapterCheck {
  readonly name: string;
  /** Throws if the adapter fails. */
  run(): Promise<void>;
}

type Checks<Part> = Record<string, (part: Part, at: string) => Promise<void>>;

const bytes = (text: string) => new TextEncoder().encode(text);
const hex = (value: Uint8Array | undefined) => value && Buffer.from(value).toString("hex");
const same = (found: Uint8Array | undefined, wanted: Uint8Array | undefined) =>
  assert.ok(hex(found) === hex(wanted), "The bytes differ.");
const added = (key: string, text = ""): Change => ({ key, expect: "absent", value: bytes(text) });

/** None, every byte, a view into a larger buffer, and as many as a font has. */
const samples = () => [
  new Uint8Array(0),
  Uint8Array.from({ length: 256 }, (_, byte) => byte),
  bytes("around").subarray(1, 4),
  randomBytes(3_000_000),
];

const STORE: Checks<Store> = {
  async "keeps any bytes, and gives them in the order asked"(store, at) {
    const values = samples();
    assert.equal(
      await store.commit(values.map((value, index) => ({ key: at + index, expect: "absent", value }))),
      true,
    );
    const found = await store.get([3, 9, 0, 2, 1, 1].map((index) => at + index));
    assert.equal(found.length, 6);
    for (const [place, index] of [3, 9, 0, 2, 1, 1].entries()) same(found[place], values[index]);
  },
  async "writes only what is as expected"(store, at) {
    const key = at + "k".repeat(255 - at.length);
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
    for (const [index, [expect, text, holds]] of steps.entries())
      assert.equal(
        await store.commit([{ key, expect, value: text === undefined ? text : bytes(text) }]),
        holds,
        `Step ${index} went wrong.`,
      );
    assert.deepEqual([await store.get([key]), await store.keys(at, "", 9)], [[undefined], []]);
  },
  async "commits all or nothing"(store, at) {
    await store.commit([added(`${at}b`, "1"), added(`${at}c`, "1")]);
    assert.equal(
      await store.commit([
        added(`${at}a`),
        { key: `${at}b`, expect: "present", value: undefined },
        added(`${at}c`, "2"),
      ]),
      false,
    );
    assert.deepEqual((await store.get([`${at}a`, `${at}b`, `${at}c`])).map(hex), [undefined, "31", "31"]);
  },
  async "lists keys in ASCII order, a page at a time"(store, at) {
    const keys = ["a", "a-z", "a.b", "a/", "a/0", "a/10", "a/9", "a/z", "a0", "ab"].map((key) => at + key);
    await store.commit(keys.map((key) => added(key)));
    assert.deepEqual(await store.keys(at, "", 99), keys);
    assert.deepEqual(await store.keys(`${at}a/`, "", 2), keys.slice(3, 5));
    assert.deepEqual(await store.keys(`${at}a/`, `${at}a/0`, 99), keys.slice(5, 8));
  },
  async "lets exactly one of many writers win"(store, at) {
    const race = async (expect: Change["expect"], round: string) => {
      const attempt = (writer: number) =>
        store.commit([added(`${at}${round}/${writer}`), { key: `${at}z`, expect, value: bytes(round) }]);
      const won = await Promise.all(Array.from({ length: 20 }, (_, writer) => attempt(writer)));
      assert.equal(won.filter(Boolean).length, 1);
      assert.deepEqual(await store.keys(`${at}${round}/`, "", 99), [`${at}${round}/${won.indexOf(true)}`]);
    };
    await race("absent", "first");
    await race(bytes("first"), "second");
  },
  async "shares no bytes with its caller"(store, at) {
    const value = bytes("a");
    await store.commit([{ key: at, expect: "absent", value }]);
    value.fill(0);
    (await store.get([at]))[0]?.fill(0);
    same((await store.get([at]))[0], bytes("a"));
  },
};

const OBJECTS: Checks<ObjectStore> = {
  async "keeps any bytes"(objects, at) {
    for (const [index, value] of samples().entries()) {
      await objects.put(`${at}2026/${index}.pdf`, value);
      same(await objects.get(`${at}2026/${index}.pdf`), value);
    }
  },
  async "replaces and deletes, and takes a missing object calmly"(objects, at) {
    const key = `${at}a.pdf`;
    assert.equal(await objects.get(key), undefined);
    await objects.delete(key);
    await objects.put(key, bytes("longer"));
    await objects.put(key, bytes("short"));
    same(await objects.get(key), bytes("short"));
    await objects.delete(key);
    assert.equal(await objects.get(key), undefined);
  },
  async "never shows a part of an object"(objects, at) {
    const values = [1, 2, 3].map((byte) => new Uint8Array(200_000 * byte).fill(byte));
    const key = `${at}a.pdf`;
    const found = await Promise.all(values.map((value) => objects.put(key, value).then(() => objects.get(key))));
    for (const each of found) same(each, values[(each?.[0] ?? 1) - 1]);
  },
};

const CACHE: Checks<Cache> = {
  async "gives back what it was just given, and nothing else"(cache, at) {
    const value = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    assert.equal(await cache.get(at), undefined);
    await cache.set(at, value);
    (await cache.get(at))?.fill(0);
    same(await cache.get(at), value);
    assert.equal(await cache.get(`${at}a`), undefined);
  },
};

function checksOf<Part extends { close?(): Promise<void> }>(checks: Checks<Part>) {
  return (open: () => Part | Promise<Part>): AdapterCheck[] =>
    Object.entries(checks).map(([name, check]) => ({
      name,
      async run() {
        const part = await open();
        await check(part, `check-${randomUUID()}/`).finally(() => part.close?.());
      },
    }));
}

/** `open` is called for each check, and what it gives is closed afterwards. Use a store that you can throw away. */
export const storeChecks = checksOf(STORE);
export const objectStoreChecks = checksOf(OBJECTS);
export const cacheChecks = checksOf(CACHE);
