// npm run bench [-- --workloads invoice,prose --engines octavo,typst --runs 5 --limit 30]
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { KINDS } from "./growth.mjs";
import { REGULAR } from "./page.mjs";
import { ENGINES, median, SUITE } from "./suite.mjs";
import { verify, verifyLedger } from "./verify.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
const { values: flags } = parseArgs({
  options: {
    workloads: {
      type: "string",
      default: [...Object.keys(SUITE), "million", "pool", "growth", "templates", "photos", "html"].join(),
    },
    engines: { type: "string", default: Object.keys(ENGINES).join() },
    runs: { type: "string", default: "5" },
    limit: { type: "string", default: "30" },
  },
});
const engines = flags.engines.split(",");
const MOST_SIZE = 1.25;
const MOST_FOR_TAGS = 1.5;
const FAR_BEHIND = 2;
const verdict = (isMet) => (isMet ? "met" : "MISSED");
const isPeer = (engine) => !engine.startsWith("octavo");

if (!existsSync(REGULAR) || spawnSync("pdftotext", ["-v"]).error) {
  console.error(
    "The benchmark needs Noto Sans (or FONT_DIR) and pdftotext: apt-get install fonts-noto-core poppler-utils",
  );
  process.exit(1);
}
if (engines.some(isPeer) && !existsSync(join(here, "peers/node_modules"))) {
  execSync("npm ci", { cwd: join(here, "peers"), stdio: "inherit" });
}
const scratch = mkdtempSync(join(tmpdir(), "octavo-bench-"));

/** One fresh process. Null if the engine does not draw the workload, and `slow` if it ran past `limit` seconds. */
function measure(engine, name, limit) {
  const { wholeProcess, defaultFont, lettersOnly, input, text } = SUITE[name];
  const file = join(scratch, `${engine}.pdf`);
  const env = { ...process.env, NODE_ENV: "production", DEFAULT_FONT: defaultFont ? "1" : "" };
  const options = { env, encoding: "utf8", timeout: Math.ceil(limit) * 1000, killSignal: "SIGKILL" };
  const started = performance.now();
  const child = spawnSync(process.execPath, [join(here, "measure.mjs"), engine, name, file], options);
  const elapsed = performance.now() - started;
  if (child.error?.code === "ETIMEDOUT") return { slow: Math.ceil(limit) };
  if (child.status !== 0) throw new Error(`${engine} failed on ${name}:\n${child.stderr}`);
  const result = JSON.parse(child.stdout.trim().split("\n").at(-1));
  if (!result) return null;
  try {
    const pages = verify(file, text(input(result.seed)), lettersOnly);
    return { ...result, time: wholeProcess ? elapsed : result.time, pages };
  } catch (cause) {
    throw new Error(`${engine}'s PDF of ${name} is not whole: ${cause.message}`, { cause });
  }
}

function report(name, results) {
  const { title, target } = SUITE[name];
  const rows = [...results].flatMap(([engine, runs]) => {
    if (runs.at(-1)?.slow) return { engine, time: Number.POSITIVE_INFINITY, ...runs.at(-1) };
    const middle = (key) => median(runs.map((run) => run[key]));
    return runs.length === 0 || runs.includes(null)
      ? []
      : { engine, ...runs[0], time: middle("time"), peak: middle("peak") };
  });
  const fastest = rows.filter(({ engine }) => isPeer(engine)).sort((a, b) => a.time - b.time)[0];
  console.log(`\n### ${title}\n\n| engine | time | speed, of the fastest peer's | peak memory | file | pages |`);
  console.log("|---|--:|--:|--:|--:|--:|");
  for (const { engine, time, peak, size, pages, slow } of rows) {
    const ratio = fastest ? `${(fastest.time / time).toFixed(2)}×` : "";
    const figures = [
      `${time.toFixed(time < 100 ? 1 : 0)} ms`,
      ratio,
      `${Math.round(peak / 1e6)} MB`,
      `${Math.round(size / 1e3)} kB`,
      pages,
    ];
    console.log(`| ${engine} | ${peak ? figures.join(" | ") : `over ${slow} s | | | |`} |`);
  }
  const ours = rows.find(({ engine }) => engine === (SUITE[name].ours ?? "octavo"));
  if (target && fastest && ours) console.log(`\nTarget ${target}×: ${verdict(fastest.time / ours.time >= target)}.`);
  const tagged = rows.find(({ engine }) => engine === "octavo-tagged");
  if (tagged && ours) {
    const [time, peak] = [tagged.time / ours.time, tagged.peak / ours.peak];
    const cost = `Tags cost ${time.toFixed(2)}× the time and ${peak.toFixed(2)}× the memory.`;
    console.log(`\n${cost} Target ${MOST_FOR_TAGS}×: ${verdict(time < MOST_FOR_TAGS)}.`);
  }
  const size = ours?.size / rows.find(({ engine }) => engine === "pdfkit")?.size;
  if (size)
    console.log(`\nThe file is ${size.toFixed(2)}× PDFKit's. Target ${MOST_SIZE}×: ${verdict(size <= MOST_SIZE)}.`);
}

/** Those that ran out of time on a shorter workload are spared a long one. */
const tooSlow = new Set();

function compare(name) {
  const { quick, long } = SUITE[name];
  const results = new Map(engines.map((engine) => [engine, []]));
  let limit = flags.limit * (long ? 5 : 1);
  // The engines take turns, so that a slow spell of the machine falls on all of them.
  for (let run = 0; run < flags.runs * (quick ? 3 : 1); run++) {
    const best = Math.min(...[...results].flatMap(([engine, runs]) => (isPeer(engine) && runs[0]?.time) || []));
    for (const [engine, runs] of results) {
      // A peer that is far behind needs no second look.
      const isSettled = isPeer(engine) && run > 0 && (long || runs[0]?.time > FAR_BEHIND * best);
      if (isSettled || (long && tooSlow.has(engine)) || runs.includes(null) || runs.at(-1)?.slow) continue;
      runs.push(measure(engine, name, limit));
      if (runs.at(-1)?.slow) tooSlow.add(engine);
      if (long && isPeer(engine) && runs[0]?.time) limit = Math.min(limit, (1.5 * runs[0].time) / 1000);
    }
  }
  report(name, results);
}

function reportMillion() {
  console.log(
    "\n### The ledger, streamed to a file\n\n| rows | time | peak memory | file | pages |\n|--:|--:|--:|--:|--:|",
  );
  const [tenth, whole] = [100_000, 1_000_000].map((count) => {
    const file = join(scratch, "million.pdf");
    const result = JSON.parse(execFileSync(process.execPath, [join(here, "million.mjs"), count, file]));
    const pages = verifyLedger(file, count);
    const figures = [
      `${(result.time / 1000).toFixed(1)} s`,
      `${Math.round(result.peak / 1e6)} MB`,
      `${Math.round(result.size / 1e6)} MB`,
    ];
    console.log(`| ${count} | ${figures.join(" | ")} | ${pages} |`);
    return result;
  });
  console.log(`\nTen times the rows take ${(whole.time / tenth.time).toFixed(1)}× as long.`);
  console.log(`Target 200 MB: ${verdict(whole.peak < 200e6)}.`);
}

function reportPool() {
  console.log("\n### The pool\n");
  for (const skipped of ["--soak", "--invoices"])
    execFileSync(process.execPath, [join(here, "pool.mjs"), skipped, "0"], { stdio: "inherit" });
}

function reportTemplates() {
  console.log("\n### Stored templates\n");
  execFileSync(process.execPath, [join(here, "templates.mjs")], { stdio: "inherit" });
}

function reportPhotos() {
  console.log("\n### Sixty photographs of 12 megapixels, each 5 cm wide\n");
  execFileSync(process.execPath, [join(here, "photos.mjs")], { stdio: "inherit" });
}

function reportHtml() {
  console.log("\n### HTML templates, in Octavo and in Chromium\n");
  execFileSync(process.execPath, [join(here, "html.mjs")], { stdio: "inherit" });
}

function reportGrowth() {
  const runs = Math.min(3, flags.runs);
  console.log(
    `\n### Ten times the content\n\nCPU time, and peak memory above an idle process: the median of ${runs}.\n`,
  );
  console.log(
    "| of | count | time | memory | pages | time at ten times | memory | pages | time ratio | memory ratio |",
  );
  console.log(`|---|${"--:|".repeat(9)}`);
  for (const [kind, [count]] of Object.entries(KINDS)) {
    const [small, large] = [count, 10 * count].map((size) => {
      const once = () => JSON.parse(execFileSync(process.execPath, [join(here, "growth.mjs"), kind, size]));
      const all = Array.from({ length: runs }, once);
      const middle = (figure) => median(all.map((run) => run[figure]));
      return { pages: all[0].pages, time: middle("time"), memory: middle("memory") };
    });
    const figures = [small, large].map(
      ({ time, memory, pages }) => `${time.toFixed(0)} ms | ${memory.toFixed(0)} MB | ${pages}`,
    );
    const ratios = ["time", "memory"].map((figure) => `${(large[figure] / small[figure]).toFixed(1)}×`);
    console.log(`| ${[kind, count, ...figures, ...ratios].join(" | ")} |`);
  }
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}; the median of ${flags.runs} processes.`);
try {
  const others = {
    million: reportMillion,
    pool: reportPool,
    growth: reportGrowth,
    templates: reportTemplates,
    photos: reportPhotos,
    html: reportHtml,
  };
  for (const name of flags.workloads.split(",")) (others[name] ?? compare)(name);
} finally {
  rmSync(scratch, { recursive: true });
}
