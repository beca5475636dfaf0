import { setTimeout as sleep } from "node:timers/promises";
import { memoryCache, memoryStore, Templates } from "octavo/templates";
import { expect, test } from "vitest";
import { codeOf, opened, refusal, textOf } from "./opening.js";

test("an alias can be pointed elsewhere, or at one version", async () => {
  const templates = await opened();
  for (const [name, body] of [
    ["a", "A1"],
    ["a", "A2"],
    ["b", "B"],
  ])
    await templates.create(name, body);
  const shown = [];
  for (const target of [["a"], ["b"], ["a", { version: 1 }]]) {
    await templates.alias("current", ...target);
    shown.push(await textOf(templates.render("current")));
  }
  expect(shown).toEqual(["A2", "B", "A1"]);
  const refused = [
    templates.alias("a", "b"),
    templates.create("current", "x"),
    templates.alias("c", "none"),
    templates.delete("a"),
  ];
  expect(await Promise.all(refused.map(codeOf))).toEqual(["conflict", "conflict", "not_found", "template_in_use"]);
  await templates.delete("current");
  expect([await templates.aliases(), await templates.list()]).toMatchObject([
    [],
    [{ name: "a", version: 2, active: true }, { name: "b" }],
  ]);
});

test("a retry finds its record after a new version, a new alias, or in another order of keys", async () => {
  const templates = await opened();
  for (const name of ["a", "b"]) await templates.create(name, "{{ x }}");
  await templates.alias("current", "a");
  const data = { x: 1, y: [new Date(0)] };
  const pending = templates.issue("current", data, { reference: "r" });
  data.x = 2;
  const record = await pending;
  await templates.create("a", "New", { required: ["z"] });
  await templates.alias("current", "b");
  const same = { y: ["1970-01-01T00:00:00.000Z"], x: 1, none: undefined };
  for (const name of ["a", "current"]) expect(await templates.issue(name, same, { reference: "r" })).toEqual(record);
  expect(await codeOf(templates.issue("a", same, { reference: "r", version: 2 }))).toBe("conflict");
  expect((await templates.issue("b", same, { reference: "r" })).id).not.toBe(record.id);
});

test("all missing variables are listed before any work", async () => {
  const events = [];
  const templates = await opened({ onEvent: ({ type }) => events.push(type) });
  await templates.create("offer", "{{ oops }}", { required: ["name", "zero", "to.city", "empty", "constructor"] });
  expect(await refusal(templates.issue("offer", { name: null, zero: 0, to: {}, empty: "" }))).toMatchObject({
    code: "missing_variables",
    details: { missing: ["name", "to.city", "constructor"] },
  });
  expect(events).toEqual(["cacheMiss", "failure"]);
});

test("not_found names what was sought", async () => {
  const templates = await opened();
  await templates.create("offer", "a");
  const errors = await Promise.all(
    [templates.render("ofer"), templates.activate("offer", 3), templates.verify("17")].map(refusal),
  );
  expect(errors.map(({ code, summary }) => `${code}: ${summary}`)).toEqual([
    'not_found: There is no template "ofer".',
    'not_found: There is no version 3 of "offer".',
    'not_found: There is no record "17".',
  ]);
  expect(errors[0].hint).toBe('did you mean "offer"?');
});

const circular = { a: {} };
circular.a = circular;

test.each([
  [{ a: [Number.NaN] }, "data.a[0]"],
  [{ a: () => 1 }, "data.a"],
  [{ a: new Map() }, "data.a"],
  [{ a: Buffer.alloc(1) }, "data.a"],
  [{ a: new Date("x") }, "data.a"],
  [[], "data"],
  [circular, /^data.a.a/],
])("data that JSON would change is refused: %#", async (data, path) => {
  const templates = await opened();
  await templates.create("t", "a");
  expect((await refusal(templates.issue("t", data))).path).toMatch(path);
});

test("the caches are used, are bounded, and forget", async () => {
  const events = [];
  const templates = await opened({
    cache: memoryCache(),
    templateCache: { maxBytes: 0 },
    onEvent: ({ type, cache = "" }) => events.push(type + cache),
  });
  await templates.create("t", "{{ x }}");
  (await templates.render("t", { x: 1 })).fill(0);
  expect([await textOf(templates.render("t", { x: 1 })), await textOf(templates.render("t", { x: 2 }))]).toEqual([
    "1",
    "2",
  ]);
  expect(events.join(" ")).toBe(
    "cacheMisstemplate cacheMisspdf render cacheMisstemplate cacheHitpdf cacheMisstemplate cacheMisspdf render",
  );

  const [small, brief] = [memoryCache({ maxBytes: 25 }), memoryCache({ ttl: 1 })];
  for (const key of ["a", "b", "c"])
    await Promise.all([small.get("a"), small.set(key, new Uint8Array(10)), brief.set(key, new Uint8Array(1))]);
  await sleep(5);
  expect((await Promise.all([small.get("a"), small.get("b"), small.get("c"), brief.get("c")])).map(Boolean)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("a cache that hangs or fails only slows a render", async () => {
  for (const get of [() => new Promise(() => {}), () => JSON.parse("{"), async () => undefined]) {
    const events = [];
    const templates = await opened({
      cache: { get, set: () => Promise.reject(new Error("Full")) },
      cacheTimeout: 5,
      onEvent: ({ type }) => events.push(type),
    });
    await templates.create("t", "Text");
    expect([await textOf(templates.render("t")), events.includes("cacheError")]).toEqual(["Text", true]);
  }
});

test("a commit that a client sends twice counts once", async () => {
  const store = memoryStore();
  const templates = await opened({
    store: { ...store, commit: (changes) => store.commit(changes).then(() => store.commit(changes)) },
  });
  expect(await templates.create("t", "Text")).toMatchObject({ version: 1 });
  const record = await templates.issue("t");
  expect([(await templates.records()).records, (await templates.verify(record.id)).stored]).toEqual([
    [record],
    "intact",
  ]);
});

test("close waits for what is under way", async () => {
  const templates = await Templates.open({ store: memoryStore() });
  const made = templates.create("t", "Text");
  await templates.close();
  expect([await Promise.race([made, "pending"]), await codeOf(templates.list())]).toMatchObject([
    { version: 1 },
    "invalid_input",
  ]);
  expect(
    await Promise.all(
      [{}, { path: "a", store: memoryStore() }, { store: {} }].map((each) => codeOf(Templates.open(each))),
    ),
  ).toEqual(Array(3).fill("invalid_input"));
});

test("a memory cache uses all of its maxBytes, and no more", async () => {
  const cache = memoryCache({ maxBytes: 100 });
  const sizes = (keys) => Promise.all([...keys].map(async (key) => (await cache.get(key))?.length));
  for (const key of "abcde") await cache.set(key, new Uint8Array(25));
  expect(await sizes("abcde")).toEqual([undefined, 25, 25, 25, 25]);
  await cache.set("f", new Uint8Array(100));
  await cache.set("g", new Uint8Array(101));
  expect(await sizes("efg")).toEqual([undefined, 100, undefined]);
});

test("a diagnostic has its template's line as a segment, also when it comes from the cache", async () => {
  const events = [];
  const templates = await opened({ cache: memoryCache(), onEvent: ({ type }) => events.push(type) });
  await templates.create("t", "{% assign a = 1 %}\nOne\n\nTwo\n\n{{ x }} <video src='a.mp4'></video>", {
    allow: ["unsupported_element"],
  });
  const heard = [];
  for (const _ of [1, 2]) await templates.render("t", { x: 1 }, { onDiagnostic: (each) => heard.push(each) });
  expect(events.filter((type) => type === "render")).toHaveLength(1);
  const [fresh, cached] = heard.filter(({ type }) => type === "unsupported_element");
  expect(fresh.segments).toEqual(["body", { line: 6 }]);
  expect(cached).toEqual(fresh);
  expect(cached.segments).toEqual(fresh.segments);
  expect(cached.remedies).toEqual(fresh.remedies);
});

test("an error has its path as segments, and offers no option that a template lacks", async () => {
  const templates = await opened();
  await templates.create("t", '<p>One</p>\n<div style="height: {{ x }}pt">Two</div>', { format: "html" });
  expect((await refusal(templates.render("t", { "a.b": [Number.NaN] }))).segments).toEqual(["data", "a.b", 0]);
  expect((await refusal(templates.render("t", {}))).segments).toEqual(["body", { line: 2, column: 24 }]);
  await templates.create("t", "|{{ x }}|\n|-|\n|a|");
  const error = await refusal(templates.render("t", { x: "word ".repeat(3000) }));
  expect(error.cause.remedies.map(({ option }) => option)).toContain("overflow");
  expect(error.hint).not.toContain("relax");
});
