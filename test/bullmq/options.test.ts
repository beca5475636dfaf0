// What is settled before any connection is made.
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { createProducer, createWorker } from "octavo/bullmq";
import { expect, onTestFinished, test, vi } from "vitest";
import { decodeJobData, encodeJobData, isSameData } from "../../src/entries/bullmq/encoding.js";
import { SEED } from "../support/generated.js";
import { EVERY_KIND } from "../support/jobs.js";
import { failure } from "../support/pages.js";
import { scratch } from "../support/system.js";

/** A socket that does not exist, so that a check that fails to refuse reaches no server. */
const nowhere = () => ({ path: join(scratch(), "redis.sock") });
const worker = (options) => createWorker({ connection: nowhere(), recipes: ["invoice"], sink() {}, ...options });
const producer = (options) => createProducer({ connection: nowhere(), ...options });

test.each([
  [() => producer({ connection: "redis" }), "connection", "{ url }"],
  [() => producer({ queue: "a:b" }), "queue", "prefix"],
  [() => producer({ defaultJobOptions: { atempts: 2 } }), "defaultJobOptions.atempts", 'did you mean "attempts"?'],
  [() => worker({ sink: undefined }), "sink", 'add "sink"'],
  [() => worker({ recipes: [] }), "recipes", "register"],
  [() => worker({ recipes: ["invoice", "reciept"] }), "recipes[1]", 'did you mean "receipt"?'],
  [() => worker({ modules: { label: "no-such-module.mjs" } }), "modules.label", "check the path"],
  [() => worker({ lockduration: 5 }), "lockduration", 'did you mean "lockDuration"?'],
])("%s is refused", (create, path, hint) => {
  expect(failure(create)).toMatchObject({ code: "invalid_input", path, hint: expect.stringContaining(hint) });
});

const throughJson = (value) => decodeJobData(JSON.parse(JSON.stringify(encodeJobData(value))));

test("data comes through JSON unchanged", () => {
  expect(throughJson(EVERY_KIND)).toStrictEqual(EVERY_KIND);
  const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true };
  fc.assert(
    fc.property(fc.anything({ ...kinds, key: fc.constantFrom("$octavo", "value", "toJSON", "a", "0") }), (value) => {
      expect(throughJson(value)).toEqual(value);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

test("plain JSON is stored as it is, and a tag that is not known is refused", () => {
  const plain = { recipe: "invoice", data: { items: [{ qty: 1, price: "2.50", unit: null }] } };
  expect(encodeJobData(plain)).toEqual(plain);
  expect(failure(() => decodeJobData({ data: { $octavo: "Duration", value: "P1D" } })).code).toBe("invalid_input");
});

test("one instant is the same data from two time zones, unless it is another day in each", () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const sentFrom = (zone, instant) => vi.stubEnv("TZ", zone) && encodeJobData([new Date(instant)]);
  const isSame = (instant) => isSameData(sentFrom("Europe/Berlin", instant), sentFrom("America/New_York", instant));
  expect(isSame("2027-01-01T00:00:00Z")).toBe(true);
  expect(isSame("2027-01-01T05:00:00Z")).toBe(true);
  expect(isSame("2026-12-31T23:00:00Z")).toBe(false);
  const withoutItsDay = [{ $octavo: "Date", value: "2026-12-31T23:00:00.000Z" }];
  expect(isSameData(withoutItsDay, sentFrom("Europe/Berlin", "2026-12-31T23:00:00Z"))).toBe(true);
});

test("without BullMQ the entry point loads, and using it names the package", () => {
  const cwd = scratch();
  for (const name of ["package.json", "dist"])
    cpSync(name, join(cwd, "node_modules/octavo", name), { recursive: true });
  const program = `
    const { createProducer, createWorker } = require("octavo/bullmq");
    const connection = ${JSON.stringify(nowhere())};
    for (const use of [() => createProducer({ connection }), () => createWorker({ connection, recipes: ["invoice"], sink() {} })])
      try { use(); } catch (error) { console.log(error instanceof require("octavo").OctavoError, error.code, error.hint); }`;
  const env = { ...process.env, NODE_PATH: "" };
  expect(execFileSync(process.execPath, ["-e", program], { cwd, env, encoding: "utf8", timeout: 30_000 })).toMatch(
    /^(true missing_package .*npm install bullmq.*\n){2}$/,
  );
});
