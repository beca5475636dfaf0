import { execFileSync, spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { flow, OctavoError, render, renderWithDiagnostics, table, text } from "octavo";
import { createPool } from "octavo/node";
import { Invoice, Recipes } from "octavo/recipes";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { certificate, invoice, payslip, receipt, statement, ticket } from "../../docs/examples/samples.mjs";
import { toFault } from "../../src/base/fault.js";
import { copyJobData } from "../../src/entries/node/pool/job-data.js";
import { deserializeError, serializeError } from "../../src/entries/node/pool/serialized-error.js";
import { LOSS, reporting, WARNING } from "../support/diagnostics.mjs";
import { datedInvoice } from "../support/job-module.mjs";
import { EVERY_KIND, JOB_MODULE, linesOf, richInvoice, sha256 } from "../support/jobs.js";
import { failure } from "../support/pages.js";
import { scratch } from "../support/system.js";

const job = (data) => ({ module: JOB_MODULE, data });
const hashOf = (document) => sha256(render(document));
const hashOfText = (words) => hashOf(flow(words));
/** The PDF's hash, or else the error. */
const outcome = (rendering) => rendering.then(sha256, (error) => error);
const until = (check) => vi.waitUntil(check, { timeout: 30_000, interval: 5 });

function poolOf(options) {
  const pool = createPool(options);
  onTestFinished(() => pool.close());
  return pool;
}

/** A job that holds its thread until `open` is called, and the log of the jobs that have begun. */
function gated() {
  const folder = scratch();
  const [gate, log] = [join(folder, "gate"), join(folder, "log")];
  return {
    log,
    blocker: job({ act: "waitFor", gate, log, text: "blocker" }),
    open: () => writeFileSync(gate, ""),
    begun: () => linesOf(log).map((line) => line.split(" ")[0]),
  };
}

const shared = createPool({ workers: 1 });
afterAll(() => shared.close());

describe("the bytes are those of a local render", () => {
  test.each([
    ["invoice", "invoice", invoice],
    ["brandedInvoice", "brandedInvoice", invoice],
    ["branded-invoice", "brandedInvoice", invoice],
    ["statement", "statement", statement],
    ["receipt", "receipt", receipt],
    ["certificate", "certificate", certificate],
    ["payslip", "payslip", payslip],
    ["ticket", "ticket", ticket],
  ])("for the recipe %s", async (recipe, key, data) => {
    expect(await outcome(shared.render({ recipe, data }))).toBe(hashOf(Recipes[key](data)));
  });

  test("with bigints, dates, a logo and fonts, which the caller keeps", async () => {
    const { data, options } = richInvoice();
    const pdf = await shared.render({ recipe: "invoice", data, options });
    expect(sha256(pdf)).toBe(hashOf(Invoice.document(data, options)));
  });

  test("for a module, by URL or by path, which gets every kind of value unchanged", async () => {
    const expected = hashOfText(inspect(EVERY_KIND, { depth: null }));
    for (const module of [JOB_MODULE, JOB_MODULE.href, relative(".", fileURLToPath(JOB_MODULE))])
      expect(await outcome(shared.render({ module, data: { show: EVERY_KIND } }))).toBe(expected);
  });

  test("for a module with async rows, whose progress is reported", async () => {
    const reports = [];
    const pdf = await shared.render(job({ rows: 200 }), { onProgress: (progress) => reports.push(progress) });
    const rows = Array.from({ length: 200 }, (_, index) => [`Row ${index + 1}`]);
    expect(sha256(pdf)).toBe(hashOf(flow(table(rows, { columns: [{ share: 1 }] }))));
    expect([reports[0].pages < 6, reports.at(-1)]).toEqual([true, { pages: 6, bytes: pdf.length }]);
  });

  test("for many jobs at once, on two threads, through a small queue", async () => {
    const pool = poolOf({ workers: 2, maxQueue: 3 });
    const { log } = gated();
    const texts = Array.from({ length: 100 }, (_, index) => `Job${index}`);
    const hashes = await Promise.all(texts.map((text) => outcome(pool.render(job({ text, log })))));
    expect(hashes).toEqual(texts.map(hashOfText));
    expect([linesOf(log).length, new Set(linesOf(log).map((line) => line.split(" ")[1])).size]).toEqual([100, 2]);
  });
});

describe("errors", () => {
  test("a render's error is the one that a local render throws", async () => {
    const data = { ...invoice, items: [{ name: "Rope", qty: "many", price: 1 }] };
    const { code, path, hint, details, message } = failure(() => Invoice.document(data));
    const error = await outcome(shared.render({ recipe: "invoice", data }));
    expect(error).toBeInstanceOf(OctavoError);
    expect(error).toMatchObject({ code, path, hint, details, message });
    expect(await outcome(shared.render(job({ text: "ᚠ" })))).toMatchObject({ code: "missing_glyph" });
  });

  test("what a module throws is the cause, with its stack", async () => {
    expect(await outcome(shared.render(job({ act: "throw" })))).toMatchObject({
      code: "invalid_input",
      path: "module",
      cause: { name: "RangeError", code: "E_SAMPLE", stack: expect.stringContaining("job-module.mjs") },
    });
  });

  class Customer {}
  const loop = { lines: [] };
  loop.lines.push(loop);

  test.each([
    [{ recipe: "invoce", data: invoice }, "recipe", 'did you mean "invoice"?'],
    [{ recipe: "constructor" }, "recipe", "a recipe's name"],
    [{ recipe: "invoice", date: invoice }, "date", 'did you mean "data"?'],
    [{ data: invoice }, "recipe", "neither"],
    [{ recipe: "invoice", module: "a.mjs" }, "module", "both"],
    [{ module: "a.mjs", options: { locale: "de" } }, "options.locale", "not an option of a module's job"],
    [{ module: "a.mjs", options: { allow: "overlap" } }, "options.allow", "an array"],
    [{ ...job({}), options: { fonts: [{ family: "No data" }] } }, "options.fonts[0].data", "data"],
    [flow("a"), "recipe", "neither"],
    [undefined, "job", "a job"],
    [{ module: "no-such-module.mjs" }, "module", "Cannot load"],
    [{ module: "docs/examples/samples.mjs" }, "module", "not a function"],
    [job({ act: "giveString" }), "module", "not a Document"],
    [{ recipe: "statement", data: { ...statement, lines: () => [] } }, "lines", "a function"],
    [{ recipe: "invoice", data: invoice, options: { brand: { logo: text("a") } } }, "options.brand.logo", "a node"],
    [job({ items: [1, { buyer: new Customer() }] }), "items[1].buyer", "an instance of Customer"],
    [job([Symbol("a")]), "data[0]", "a symbol"],
    [job({ a: new Proxy({}, {}) }), "a", "a proxy"],
    [job({ lines: (function* () {})() }), "lines", "an instance of"],
    [job(loop), "lines[0]", "holds itself"],
  ])("a bad job is a located error, %#", async (bad, path, words) => {
    const error = await outcome(shared.render(bad));
    expect(error).toMatchObject({ code: "invalid_input", path, message: expect.stringContaining(words) });
  });

  test("so is a bad option", async () => {
    expect(failure(() => createPool({ worker: 2 })).hint).toBe('did you mean "workers"?');
    expect(failure(() => createPool({ workers: 0 })).path).toBe("workers");
    expect((await outcome(shared.render(job({}), { signl: 1 }))).hint).toBe('did you mean "signal"?');
  });

  test("a listener that throws fails its own job", async () => {
    const onProgress = () => {
      throw "from the listener";
    };
    const both = [shared.render(job({}), { onProgress }), shared.render(job({ text: "b" }))];
    expect(await Promise.all(both.map(outcome))).toEqual(["from the listener", hashOfText("b")]);
  });
});

describe("diagnostics", () => {
  test("are those of a local render, each heard by its own job's listener", async () => {
    const lists = [[WARNING, { type: "note", level: "info" }], [], [{ type: "other" }]];
    const heard = await Promise.all(
      lists.map(async (diagnostics) => {
        const onDiagnostic = vi.fn();
        await shared.render(job({ diagnostics }), { onDiagnostic });
        return onDiagnostic.mock.calls.flat();
      }),
    );
    expect(heard).toEqual(lists.map((list) => renderWithDiagnostics(reporting(...list)).diagnostics));
    expect(heard.map((list) => list.length)).toEqual([2, 0, 1]);
  });

  test("a loss is the error of a local render, and the warnings before it are heard", async () => {
    const onDiagnostic = vi.fn();
    const error = await outcome(shared.render(job({ diagnostics: [WARNING, LOSS] }), { onDiagnostic }));
    const { message, path, hint, details } = failure(() => render(reporting(WARNING, LOSS), { onDiagnostic() {} }));
    expect(error).toBeInstanceOf(OctavoError);
    expect(error).toMatchObject({ code: "content_lost", message, path, hint, details });
    expect(error.details.type).toBe(LOSS.type);
    expect(onDiagnostic.mock.calls).toMatchObject([[WARNING]]);
  });

  test("a diagnostic and an error keep their segments and remedies", async () => {
    const warning = {
      ...WARNING,
      path: ["items", 2],
      hint: [{ text: "mend it" }, { text: "pass a font", option: "fonts" }],
    };
    const onDiagnostic = vi.fn();
    const error = await outcome(
      shared.render(job({ diagnostics: [warning, { ...LOSS, path: warning.path }] }), { onDiagnostic }),
    );
    const [[diagnostic]] = onDiagnostic.mock.calls;
    const [local] = renderWithDiagnostics(reporting(warning)).diagnostics;
    expect(diagnostic.segments).toEqual(["items", 2]);
    expect(diagnostic.remedies).toEqual(warning.hint);
    expect(JSON.stringify(diagnostic)).toBe(JSON.stringify(local));
    expect(error.segments).toEqual(["items", 2]);
    expect(error.remedies).toMatchObject([{ text: "put it back" }, { option: "allow" }]);
  });

  test("an error's faults keep their segments and remedies, and its hint keeps its exact text", () => {
    const fault = toFault({
      message: "It is wrong.",
      path: ["items", 0],
      hint: [{ text: "drop it", option: "allow" }],
    });
    const error = new OctavoError("invalid_input", "No.", { path: "a", hint: "no stop", details: { faults: [fault] } });
    const copy = deserializeError(structuredClone(serializeError(error)));
    expect(copy.hint).toBe("no stop");
    expect(copy.details).toEqual(error.details);
    expect(copy.details.faults[0].segments).toEqual(["items", 0]);
    expect(copy.details.faults[0].remedies).toEqual(fault.remedies);
  });

  test("a module's job can allow a loss", async () => {
    const onDiagnostic = vi.fn();
    await shared.render({ ...job({ diagnostics: [LOSS] }), options: { allow: [LOSS.type] } }, { onDiagnostic });
    expect(onDiagnostic.mock.calls).toMatchObject([[LOSS]]);
  });

  test.each([
    ["recipe", { recipe: "invoice", data: { ...invoice, notes: "ᚠ" } }],
    ["module", job({ text: "ᚠ" })],
  ])("a %s's job takes fonts and missingGlyph", async (_, runic) => {
    const fonts = [{ family: "Runic", data: readFileSync("test/support/files/Runic.ttf") }];
    const typesWith = async (options) => {
      const types = new Set();
      await shared.render({ ...runic, options }, { onDiagnostic: ({ type }) => types.add(type) });
      return [...types];
    };
    await expect(typesWith({})).rejects.toMatchObject({ code: "missing_glyph" });
    expect(await typesWith({ fonts })).toEqual([]);
    expect(await typesWith({ missingGlyph: "replace" })).toEqual(["missing_glyph"]);
  });

  test("a listener that throws or aborts fails its own job", async () => {
    const control = new AbortController();
    const warned = job({ diagnostics: [WARNING] });
    const outcomes = [
      shared.render(warned, { onDiagnostic: () => expect.unreachable() }),
      shared.render(warned, { signal: control.signal, onDiagnostic: () => control.abort("no warnings") }),
      shared.render(job({ text: "b" })),
    ].map(outcome);
    expect(await Promise.all(outcomes)).toMatchObject([{ path: "onDiagnostic" }, "no warnings", hashOfText("b")]);
  });

  test("with no listener, each type is printed once, however many threads meet it", () => {
    const program = `
      const pool = require("octavo/node").createPool({ workers: 2 });
      const job = (type) => ({ module: ${JSON.stringify(JOB_MODULE)}, data: { diagnostics: [{ type }] } });
      for (const type of ["first", "first", "second", "second"]) pool.render(job(type));
      pool.render(job("heard"), { onDiagnostic() {} });`;
    const { stderr } = spawnSync(process.execPath, ["-e", program], { encoding: "utf8", timeout: 50_000 });
    expect(stderr.match(/"\w+"|secret/g).sort()).toEqual(['"first"', '"second"']);
  });
});

test("a date has the day that it has for the caller, also if the time zone was set after the thread began", async () => {
  await shared.render(job({ date: new Date(0) }));
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("TZ", "Asia/Tokyo");
  const date = new Date(2027, 0, 1);
  expect(date.toISOString()).toBe("2026-12-31T15:00:00.000Z");
  expect(await outcome(shared.render({ recipe: "invoice", data: { ...invoice, date, dueDate: undefined } }))).toBe(
    hashOf(Invoice.document({ ...invoice, date: "2027-01-01", dueDate: undefined })),
  );
  expect(await outcome(shared.render(job({ date })))).toBe(hashOf(datedInvoice(date)));
  vi.stubEnv("TZ", "America/New_York");
  const endOfDay = new Date(2027, 0, 1, 23, 59, 59, 999);
  expect(
    await outcome(shared.render({ recipe: "invoice", data: { ...invoice, date: endOfDay, dueDate: undefined } })),
  ).toBe(hashOf(Invoice.document({ ...invoice, date: "2027-01-01", dueDate: undefined })));
});

describe("a thread that is lost fails its own job alone, and is replaced", () => {
  const between = (pool, act) =>
    Promise.all([{ text: "a" }, { act }, { text: "b" }, { text: "c" }].map((data) => outcome(pool.render(job(data)))));
  const around = (middle) => [hashOfText("a"), middle, hashOfText("b"), hashOfText("c")];

  test.each([
    ["exit", { details: { exitCode: 3 } }],
    ["throwLater", { cause: { message: "from a timer" } }],
    ["fillHeap", { summary: "The worker ran out of memory." }],
  ])("by %s", async (act, error) => {
    const pool = act === "fillHeap" ? poolOf({ workers: 1, maxHeap: 48 }) : shared;
    expect(await between(pool, act)).toMatchObject(around({ code: "worker_failed", ...error }));
  });

  test("by a timeout, which does not count the time in the queue", async () => {
    const pool = poolOf({ workers: 1, timeout: 1500 });
    expect(await between(pool, "spin")).toMatchObject(around({ code: "timeout", details: { timeout: 1500 } }));
  });

  test("by a rejection that a job leaves behind", async () => {
    expect(await between(shared, "leaveRejection")).toMatchObject(around({ code: "worker_failed" }));
  });
});

describe("the queue", () => {
  test("when it is full, ready() and render() wait", async () => {
    const pool = poolOf({ workers: 1, maxQueue: 2 });
    const { blocker, open, begun, log } = gated();
    const texts = ["a", "b", "c", "d", "e", "f"];
    const all = [blocker, ...texts.map((text) => job({ log, text }))].map((each) => pool.render(each));
    const ready = vi.fn();
    pool.ready().then(ready);
    await until(() => begun().length > 0);
    const callsWhileFull = ready.mock.calls.length;
    open();
    await Promise.all(all);
    expect(callsWhileFull).toBe(0);
    expect([begun(), ready.mock.calls.length]).toEqual([["blocker", ...texts], 1]);
  });

  test("a job that waits has its data as it was at the call", async () => {
    const pool = poolOf({ workers: 1, maxQueue: 1 });
    const show = { kinds: EVERY_KIND, list: [], date: new Date(0), bytes: Buffer.alloc(1), map: new Map() };
    const [expected, rendering] = [[], []];
    for (let step = 1; step <= 8; step++) {
      show.list.push({ step });
      show.date.setTime(step);
      show.bytes[0] = step;
      show.map.set("step", step);
      expected.push(hashOfText(inspect(show, { depth: null })));
      rendering.push(outcome(pool.render(job({ show }))));
    }
    expect(await Promise.all(rendering)).toEqual(expected);
  });

  test("jobs that wait share one copy of the bytes that they all carry", () => {
    const font = Buffer.alloc(8);
    const [first, second] = [copyJobData({ font }), copyJobData({ font })];
    expect(first.font).not.toBe(font);
    expect(second.font).toBe(first.font);
  });

  test("no job waits behind a long one while another thread could run it", async () => {
    const pool = poolOf({ workers: 2 });
    const { blocker, open } = gated();
    const blocked = pool.render(blocker);
    const texts = ["a", "b", "c", "d"];
    const hashes = await Promise.all(texts.map((text) => outcome(pool.render(job({ text })))));
    open();
    expect([hashes, await outcome(blocked)]).toEqual([texts.map(hashOfText), hashOfText("blocker")]);
  });

  test("an abort takes out jobs that wait, wherever they are, and leaves the running one alone", async () => {
    const pool = poolOf({ workers: 1, maxQueue: 2 });
    const { blocker, open, begun, log } = gated();
    const control = new AbortController();
    const running = outcome(pool.render(blocker));
    const waiting = Array.from({ length: 20 }, () => outcome(pool.render(job({ log }), { signal: control.signal })));
    const last = pool.render(job({ log, text: "last" }));
    await until(() => begun().length > 0);
    const listeners = getEventListeners(control.signal, "abort").length;
    control.abort("enough");
    const reasons = new Set(await Promise.all(waiting));
    open();
    await last;
    expect([reasons, await running, begun()]).toEqual([
      new Set(["enough"]),
      hashOfText("blocker"),
      ["blocker", "last"],
    ]);
    expect([listeners, getEventListeners(control.signal, "abort").length]).toEqual([1, 0]);
  });

  test("an abort stops a running job, or one that has not been given yet", async () => {
    const { blocker, begun } = gated();
    const control = new AbortController();
    const both = [shared.render(blocker, { signal: control.signal }), shared.render(job({ text: "b" }))].map(outcome);
    await until(() => begun().length > 0);
    control.abort("stop");
    expect(await Promise.all(both)).toEqual(["stop", hashOfText("b")]);
    expect(await outcome(shared.render(job({}), { signal: control.signal }))).toBe("stop");
  });

  test("close() finishes every job that was given, and refuses later ones", async () => {
    const pool = createPool({ workers: 1, maxQueue: 1 });
    const done = [];
    for (const text of "abcde") pool.render(job({ text })).then(() => done.push(text));
    const closing = pool.close();
    expect(await outcome(pool.render(job({})))).toMatchObject({ code: "pool_closed" });
    await Promise.all([closing, pool.close()]);
    expect(done.join("")).toBe("abcde");
  });
});

test("in the built package, a busy pool keeps the process alive, an idle one does not, and errors are one class", () => {
  const program = `
    import { OctavoError } from "octavo";
    import { createPool } from "octavo/node";
    const [open, closed] = [createPool({ workers: 1, timeout: 600000 }), createPool()];
    for (const job of [{ recipe: "invoice", data: {} }, { recipe: "none" }])
      console.log(await open.render(job).catch((error) => error instanceof OctavoError));
    await closed.render({ recipe: "invoice" }).catch(() => {});
    await closed.close();
    console.log("closed");`;
  const options = { encoding: "utf8", timeout: 50_000 };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toBe("true\ntrue\nclosed\n");
});
