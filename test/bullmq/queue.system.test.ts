import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { Redis } from "ioredis";
import { flow, OctavoError, render, renderWithDiagnostics } from "octavo";
import "octavo/barcodes";
import { createProducer, createWorker } from "octavo/bullmq";
import { Invoice, Payslip, Ticket } from "octavo/recipes";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { invoice, journey, payslip, receipt, statement } from "../../docs/examples/samples.mjs";
import { LOSS, reporting, WARNING } from "../support/diagnostics.mjs";
import { examplesOf, runExample } from "../support/examples.js";
import { datedInvoice } from "../support/job-module.mjs";
import { EVERY_KIND, JOB_MODULE, linesOf, richInvoice, sha256 } from "../support/jobs.js";
import { startRedis } from "../support/servers.js";
import { scratch } from "../support/system.js";

let server: Awaited<ReturnType<typeof startRedis>>;
let queues = 0;
beforeAll(async () => {
  server = await startRedis();
});
afterAll(() => server?.stop());

const WORKER_PROCESS = fileURLToPath(new URL("worker-process.mjs", import.meta.url));
const until = (check) => vi.waitUntil(check, { timeout: 200_000, interval: 50 });

function newQueue() {
  const address = { connection: server.connection, queue: `queue-${++queues}` };
  const producer = createProducer({ ...address, defaultJobOptions: { backoff: 10 } });
  onTestFinished(() => producer.close());
  return { address, producer };
}

/** A queue with one worker, whose sink fills `stored`. */
function setUp(options = {}) {
  const { address, producer } = newQueue();
  const stored = new Map();
  const renderer = createWorker({
    ...address,
    recipes: ["invoice", "statement"],
    modules: { sample: JOB_MODULE },
    workers: 1,
    sink(pdf, delivery) {
      stored.set(delivery.key, { pdf, delivery });
      return pdf;
    },
    ...options,
  });
  onTestFinished(() => renderer.close());
  const finished = async (adding) => {
    const { id } = await adding;
    await until(async () => ["completed", "failed"].includes(await producer.queue.getJobState(id)));
    return producer.queue.getJob(id);
  };
  return { address, producer, renderer, stored, finished };
}

test("bigints, dates and bytes give a local render's PDF, which goes to the sink and not to Redis", async () => {
  const { producer, stored, finished } = setUp();
  const { data, options } = richInvoice();
  const expected = render(Invoice.document(data, options));
  const job = await finished(producer.add({ recipe: "invoice", data, options, key: "rich.pdf" }));
  const { pdf, delivery } = stored.get("rich.pdf");
  const result = {
    key: "rich.pdf",
    pages: expect.any(Number),
    bytes: expected.length,
    sha256: sha256(expected),
    diagnostics: expect.any(Array),
  };
  expect([sha256(pdf), delivery, job.returnvalue]).toEqual([result.sha256, { ...result, jobId: job.id }, result]);

  const plain = await finished(producer.add({ recipe: "invoice", data: invoice }));
  const redis = new Redis(server.connection);
  onTestFinished(() => redis.disconnect());
  const record = await redis.hgetall(producer.queue.toKey(plain.id));
  const events = await redis.xrange(producer.queue.toKey("events"), "-", "+");
  expect(JSON.parse(record.data)).toEqual({ recipe: "invoice", data: invoice });
  expect(JSON.stringify([record, events]).length).toBeLessThan(stored.get(plain.id).pdf.length / 3);
});

test("a payslip and a ticket with a barcode come from the queue as they do from a direct call", async () => {
  const { producer, finished } = setUp({ recipes: ["payslip", "ticket"] });
  const options = { codeType: "aztec" };
  const slip = await finished(producer.add({ recipe: "payslip", data: payslip }));
  const pass = await finished(producer.add({ recipe: "ticket", data: journey, options }));
  expect(slip.returnvalue.sha256).toBe(sha256(render(Payslip.document(payslip))));
  expect(pass.returnvalue.sha256).toBe(sha256(render(Ticket.document(journey, options))));
});

test("a module gets every kind of value unchanged", async () => {
  const { producer, finished } = setUp();
  const job = await finished(producer.add({ module: "sample", data: { show: EVERY_KIND } }));
  expect(job.returnvalue.sha256).toBe(sha256(render(flow(inspect(EVERY_KIND, { depth: null })))));
});

test("the producer refuses what cannot travel, with its place, and adds nothing", async () => {
  const { producer } = newQueue();
  const lazy = { recipe: "statement", data: { ...statement, lines: () => [] } };
  const sound = { recipe: "invoice", data: invoice };
  await expect(producer.add(lazy)).rejects.toMatchObject({ code: "invalid_input", path: "lines" });
  await expect(producer.addBulk([sound, lazy])).rejects.toMatchObject({ path: "jobs[1].data.lines" });
  await expect(producer.add({ ...sound, recipe: "invoce" })).rejects.toMatchObject({ path: "recipe" });
  await expect(producer.add(sound, { jobid: "a" })).rejects.toMatchObject({ hint: 'did you mean "jobId"?' });
  expect(await producer.queue.count()).toBe(0);
});

test("bad data fails at its first attempt, with its located error", async () => {
  const { producer, renderer, finished } = setUp();
  const failed = once(renderer.worker, "failed");
  const data = { ...invoice, items: [{ name: "Rope", qty: "many", price: 1 }] };
  expect(await finished(producer.add({ recipe: "invoice", data }))).toMatchObject({
    attemptsMade: 1,
    opts: { attempts: 3 },
    failedReason: expect.stringMatching(/^\[invalid_input\] .*\n {2}at items\[0\]\.qty\n {2}hint: /),
  });
  const [, { cause }] = await failed;
  expect([cause instanceof OctavoError, cause.path]).toEqual([true, "items[0].qty"]);
});

describe("diagnostics", () => {
  const reportingJob = (...diagnostics) => ({ module: "sample", data: { diagnostics } });

  test("are in the result, and reach the sink and the worker's listener", async () => {
    const onDiagnostic = vi.fn();
    const { producer, stored, finished } = setUp({ onDiagnostic });
    const job = await finished(producer.add({ ...reportingJob(WARNING), key: "a" }));
    const { diagnostics } = renderWithDiagnostics(reporting(WARNING));
    expect(job.returnvalue.diagnostics).toEqual(diagnostics);
    expect(stored.get("a").delivery.diagnostics).toEqual(diagnostics);
    expect(onDiagnostic.mock.calls).toEqual([[diagnostics[0], { jobId: job.id, key: "a" }]]);
  });

  test("with no listener, the console hears of each type once", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { producer, finished } = setUp();
    for (const _ of "ab") await finished(producer.add(reportingJob({ type: "unheard_in_a_queue" })));
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("unheard_in_a_queue"));
  });

  test("a loss fails at its first attempt, with its details, unless the job allows it", async () => {
    const { producer, renderer, stored, finished } = setUp({ onDiagnostic() {} });
    const failed = once(renderer.worker, "failed");
    expect(await finished(producer.add(reportingJob(LOSS)))).toMatchObject({
      attemptsMade: 1,
      failedReason: expect.stringMatching(/^\[content_lost\] .*allow: \["sample_loss"\]/s),
    });
    expect((await failed)[1].cause).toMatchObject({ code: "content_lost", details: { type: LOSS.type } });
    expect(stored.size).toBe(0);
    const allowed = await finished(producer.add({ ...reportingJob(LOSS), options: { allow: [LOSS.type] } }));
    expect(allowed.returnvalue.diagnostics).toMatchObject([LOSS]);
  });

  test.each([
    ["recipe", { recipe: "invoice", data: { ...invoice, notes: "ᚠ" } }],
    ["module", { module: "sample", data: { text: "ᚠ" } }],
  ])("a %s's job takes fonts and missingGlyph", async (_, job) => {
    const { producer, finished } = setUp({ onDiagnostic() {} });
    const fonts = [{ family: "Runic", data: readFileSync("test/support/files/Runic.ttf") }];
    const run = (options) => finished(producer.add({ ...job, options }));
    expect((await run({})).failedReason).toContain("[missing_glyph]");
    expect((await run({ fonts })).returnvalue.diagnostics).toEqual([]);
    expect((await run({ missingGlyph: "replace" })).returnvalue.diagnostics[0].type).toBe("missing_glyph");
  });
});

test.each([
  ["Europe/Berlin", "America/Los_Angeles", "2027-01-01T08:00:00Z", "2027-01-01"],
  ["America/Los_Angeles", "Europe/Berlin", "2026-12-31T23:00:00Z", "2026-12-31"],
  ["Pacific/Kiritimati", "UTC", "2027-01-01T00:00:00Z", "2027-01-01"],
])("a date from a producer in %s keeps its day on a worker in %s", async (from, to, workersMidnight, itsDay) => {
  const { address, producer } = newQueue();
  const settings = JSON.stringify({ ...address, folder: scratch(), modules: { sample: JOB_MODULE } });
  const child = fork(WORKER_PROCESS, [settings], { execArgv: [], env: { ...process.env, TZ: to }, stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("TZ", from);
  const hashOf = async (job) => {
    const { id } = await producer.add(job);
    const { returnvalue, failedReason } = await until(() =>
      producer.queue.getJob(id).then((now) => now.finishedOn && now),
    );
    return returnvalue?.sha256 ?? failedReason;
  };
  const quietly = (document) => sha256(render(document, { onDiagnostic() {} }));
  const dated = (date) => ({ ...invoice, date, dueDate: undefined });
  for (const [date, day] of [
    [new Date(2027, 0, 1), "2027-01-01"],
    [new Date(2027, 0, 1, 23, 59, 59, 999), "2027-01-01"],
    [new Date("2027-01-01"), "2027-01-01"],
    [new Date(workersMidnight), itsDay],
  ]) {
    const expected = quietly(Invoice.document(dated(day)));
    expect(await hashOf({ recipe: "invoice", data: dated(date) }), date.toISOString()).toBe(expected);
  }
  // The module prints the instant too, and adds a due date of its own.
  for (const date of [new Date(2027, 0, 1), new Date("2027-01-01")])
    expect(await hashOf({ module: "sample", data: { date } }), date.toISOString()).toBe(quietly(datedInvoice(date)));
});

describe("the default key", () => {
  const job = (text) => ({ module: "sample", data: { text } });

  test.each([
    ["a producer", (producer, text) => producer.add(job(text))],
    ["a producer, in bulk", async (producer, text) => (await producer.addBulk([job(text)]))[0]],
    ["another BullMQ client", (producer, text) => producer.queue.add("sample", job(text))],
  ])("of jobs from %s differs on a second queue, and after Redis has lost its data", async (_, add) => {
    const [first, second] = [setUp(), setUp()];
    const keyOf = async ({ producer, finished }, text) => (await finished(add(producer, text))).returnvalue.key;
    const keys = [await keyOf(first, "Ada"), await keyOf(second, "Ben")];
    const redis = new Redis(server.connection);
    onTestFinished(() => redis.disconnect());
    await redis.flushall();
    keys.push(await keyOf(first, "Cy"));
    expect(new Set(keys).size).toBe(3);
  });

  test.each([undefined, "invoice-1"])("is the same for every attempt, with the jobId %s", async (jobId) => {
    const sink = vi.fn().mockRejectedValueOnce(new Error("the store is down"));
    const { producer, finished } = setUp({ sink });
    const { id, returnvalue } = await finished(producer.add(job("Ada"), { jobId }));
    expect(sink.mock.calls.map(([, { key }]) => key)).toEqual([returnvalue.key, returnvalue.key]);
    expect(returnvalue.key).toBe(jobId ?? id);
  });
});

test("a job that failed can be added again under its id, with the same data or with corrected data", async () => {
  const sink = vi.fn().mockRejectedValueOnce(new Error("the store is down"));
  const { producer, finished } = setUp({ sink });
  const stateAfter = async (data) =>
    (await finished(producer.add({ recipe: "invoice", data }, { jobId: "a", attempts: 1 }))).failedReason ??
    "completed";
  expect(await stateAfter({ ...invoice, items: "none" })).toContain("[invalid_input]");
  expect(await stateAfter(invoice)).toBe("the store is down");
  expect(await stateAfter(invoice)).toBe("completed");
  expect(await stateAfter(invoice)).toBe("completed");
  expect(sink).toHaveBeenCalledTimes(2);
  await expect(stateAfter({ ...invoice, id: "other" })).rejects.toMatchObject({ code: "conflict" });
});

test("a job that version 0.1.0 left in the queue runs", async () => {
  const { producer, finished } = setUp();
  const data = { ...invoice, date: { $octavo: "Date", value: "2026-03-31T00:00:00.000Z" } };
  const { returnvalue } = await finished(producer.queue.add("invoice", { recipe: "invoice", data }));
  expect(returnvalue.sha256).toBe(sha256(render(Invoice.document({ ...invoice, date: "2026-03-31" }))));
});

test("a job can name only what its worker registered, even if it did not come from a producer", async () => {
  const { producer, finished } = setUp();
  const log = join(scratch(), "log");
  for (const [data, reason] of [
    [{ recipe: "receipt", data: receipt }, "not registered a recipe"],
    [{ module: "sampel", data: { log } }, 'did you mean "sample"?'],
    [{ module: fileURLToPath(JOB_MODULE), data: { log } }, "not registered a module"],
    [{ module: "constructor" }, "not registered a module"],
    ["text", "Expected a job"],
  ]) {
    const job = await finished(producer.queue.add("any", data));
    expect(job).toMatchObject({ attemptsMade: 1, failedReason: expect.stringContaining(reason) });
  }
  expect(linesOf(log)).toEqual([]);
});

test.each(["throw", "exit", "spin"])("a job whose first attempt ends in %s is tried again", async (first) => {
  const { producer, finished } = setUp({ timeout: 2000 });
  const job = await finished(
    producer.add({ module: "sample", data: { act: "atFirst", first, log: join(scratch(), "log") } }),
  );
  expect(job).toMatchObject({ attemptsMade: 2, returnvalue: { sha256: sha256(render(flow("Sample"))) } });
});

test("a sink that fails is tried again, until the attempts run out", async () => {
  const sink = vi.fn().mockRejectedValue(new Error("the store is down"));
  const { producer, finished } = setUp({ sink });
  const job = await finished(producer.add({ recipe: "invoice", data: invoice }, { attempts: 4 }));
  expect([sink.mock.calls.length, job.failedReason]).toEqual([4, "the store is down"]);
});

test("progress is reported while a render runs", async () => {
  const { producer, renderer, finished } = setUp();
  const pages = [];
  renderer.worker.on("progress", (_, progress) => pages.push(progress.pages));
  const job = await finished(producer.add({ module: "sample", data: { rows: 400 } }));
  expect(job.progress).toEqual({ pages: 12, bytes: job.returnvalue.bytes });
  expect(pages[0]).toBeLessThan(12);
});

test("a job that holds its thread for several times the lock's duration keeps its lock", async () => {
  const { producer, finished } = setUp({ lockDuration: 1000, stalledInterval: 200 });
  const log = join(scratch(), "log");
  const job = await finished(producer.add({ module: "sample", data: { act: "work", milliseconds: 3500, log } }));
  expect([await job.getState(), job.attemptsStarted, linesOf(log).length]).toEqual(["completed", 1, 1]);
});

test("close() finishes the job at hand", async () => {
  const { producer, renderer, stored } = setUp();
  const folder = scratch();
  const [gate, log] = [join(folder, "gate"), join(folder, "log")];
  const job = await producer.add({ module: "sample", data: { act: "waitFor", gate, log } });
  await until(() => linesOf(log).length > 0);
  const closing = renderer.close();
  writeFileSync(gate, "");
  await closing;
  expect([await job.getState(), stored.size]).toEqual(["completed", 1]);
});

test("of 1,000 jobs on three processes, one of which is killed mid-job, every PDF arrives whole", async () => {
  const { address, producer } = newQueue();
  const folder = scratch();
  const dataOf = (index) => ({
    ...invoice,
    id: `2026-${index}`,
    paid: BigInt(index),
    date: new Date(index * 86_400_000),
  });
  const jobs = Array.from({ length: 1000 }, (_, index) => ({
    recipe: "invoice",
    data: dataOf(index),
    key: `${index}.pdf`,
  }));
  const settings = JSON.stringify({ ...address, folder, lockDuration: 4000, stalledInterval: 1000 });
  const machines = [0, 1, 2].map(() => {
    const child = fork(WORKER_PROCESS, [settings], { execArgv: [] });
    const machine = { child, exit: once(child, "exit"), heard: [] };
    child.on("message", (message) => machine.heard.push(message));
    onTestFinished(() => void child.kill("SIGKILL"));
    return machine;
  });
  const said = ({ heard }, field) => heard.flatMap((message) => message[field] ?? []);
  await until(() => machines.every((machine) => said(machine, "isReady").length > 0));
  const added = await producer.addBulk(jobs);

  const [victim, ...survivors] = machines;
  await until(() => said(victim, "stored").length >= 20);
  victim.child.send("stall");
  const interrupted = await until(() => said(victim, "stalledOn")[0]);
  victim.child.kill("SIGKILL");
  await until(async () => (await producer.queue.getJobCountByTypes("completed", "failed")) === jobs.length);
  for (const { child } of survivors) child.disconnect();
  expect(await Promise.all(machines.map(({ exit }) => exit))).toEqual([
    [null, "SIGKILL"],
    [0, null],
    [0, null],
  ]);

  const expected = jobs.map(({ data }) => sha256(render(Invoice.document(data))));
  const records = await Promise.all(added.map(({ id }) => producer.queue.getJob(id)));
  expect(readdirSync(folder).filter((name) => name.endsWith(".pdf"))).toHaveLength(1000);
  expect(jobs.map(({ key }) => sha256(readFileSync(join(folder, key))))).toEqual(expected);
  expect(records.map(({ returnvalue }) => returnvalue?.sha256)).toEqual(expected);
  expect(survivors.flatMap((machine) => said(machine, "stored"))).toContain(interrupted);
});

test("the manual's examples that need Redis run", () => {
  const examples = examplesOf("docs/scale.md", "js redis");
  expect(examples).not.toEqual([]);
  const { host, port } = server.connection;
  for (const code of examples) runExample(code, { REDIS_URL: `redis://${host}:${port}` });
});
