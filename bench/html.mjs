// Prints HTML templates with Octavo and with one Chromium page that is reused: `node bench/html.mjs [folder] [--settled]`.
// The folder has a folder for each template, with an index.html and the files that it names. With --settled, Octavo first
// prints each template 200 times, as a server that has run for a while has.
//
// The two take turns on each template, and each print has new text. Octavo runs in a process of its own, so that its memory can be measured.
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { peakMemory } from "./peak.mjs";

const WARM_UP_ROUNDS = 10;
const ROUNDS = 15;
const SETTLING_ROUNDS = 200;

/** The page with the letters and digits of its text shifted, so that neither engine has seen its words. */
function withNewText(html, round) {
  const shift = (character, first, count) =>
    String.fromCharCode(first + ((character.charCodeAt(0) - first + round) % count));
  const markupOrCharacter = /<(style|script|svg)\b.*?<\/\1>|<!--.*?-->|<[^>]*>|&#?\w+;|([a-z])|(\d)/gs;
  return html.replace(markupOrCharacter, (found, _, letter, digit) =>
    letter ? shift(letter, 97, 26) : digit ? shift(digit, 48, 10) : found,
  );
}

async function serveOctavo() {
  const [{ render }, { htmlDocument }] = await Promise.all([import("octavo"), import("octavo/markup")]);
  process.on("message", ({ folder, html }) => {
    const start = performance.now();
    const files = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : undefined);
    try {
      render(htmlDocument(html, { files, page: { margin: 0 } }), { onDiagnostic() {} });
      process.send({ time: performance.now() - start, memory: peakMemory() });
    } catch (error) {
      process.send({ error: error.message });
    }
  });
}

/** The memory of the Chromium that this process started. Pages that its processes share are counted once. */
function chromiumMemory() {
  const processes = execFileSync("ps", ["-eo", "pid=,ppid=,comm="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  const under = (parent) =>
    processes
      .filter(([, ppid, name]) => ppid === parent && /chrom/.test(name))
      .flatMap(([pid]) => [pid, ...under(pid)]);
  const sizeOf = (pid) => {
    try {
      return Number(/^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))[1]);
    } catch {
      // The process has ended since it was listed.
      return 0;
    }
  };
  return 1024 * under(String(process.pid)).reduce((sum, pid) => sum + sizeOf(pid), 0);
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) => Math.exp(values.reduce((sum, each) => sum + Math.log(each), 0) / values.length);
const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

async function compare(root, isSettled) {
  const { chromium } = await import("playwright-core");
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] });
  const page = await (await browser.newContext({ offline: true })).newPage();
  const octavo = fork(process.argv[1], ["--octavo"], { env: { ...process.env, NODE_ENV: "production" } });
  const printWithOctavo = async (folder, html) => {
    octavo.send({ folder, html });
    const [result] = await once(octavo, "message");
    if (result.error) throw new Error(`${folder}: ${result.error}`);
    return result;
  };
  const printWithChromium = async (html) => {
    const start = performance.now();
    await page.setContent(html);
    await page.pdf({ format: "A4", preferCSSPageSize: true, printBackground: true });
    return performance.now() - start;
  };

  /** Each engine's median time for the template. */
  const timesOf = async (name, firstRound, count) => {
    const folder = join(root, name);
    const template = readFileSync(join(folder, "index.html"), "utf8");
    const texts = Array.from({ length: count }, (_, index) => withNewText(template, firstRound + index));
    const [ours, theirs] = [[], []];
    for (const html of texts) ours.push(await printWithOctavo(folder, html));
    // This gives the page its address, from which `setContent` then finds the template's files.
    await page.goto(pathToFileURL(join(folder, "index.html")).href);
    for (const html of texts) theirs.push(await printWithChromium(html));
    return { ours: median(ours.map(({ time }) => time)), theirs: median(theirs), peak: ours.at(-1).memory };
  };

  const names = readdirSync(root).filter((each) => existsSync(join(root, each, "index.html")));
  const rows = [];
  const memory = { octavo: 0, chromium: 0 };
  try {
    for (const name of isSettled ? names : []) {
      const template = readFileSync(join(root, name, "index.html"), "utf8");
      // These are the texts of the warm-up, so the words that are timed are still new.
      for (let round = 0; round < SETTLING_ROUNDS; round++)
        await printWithOctavo(join(root, name), withNewText(template, 1 + (round % WARM_UP_ROUNDS)));
    }
    for (const name of names) await timesOf(name, 1, WARM_UP_ROUNDS);
    for (const name of names) {
      const { ours, theirs, peak } = await timesOf(name, 1 + WARM_UP_ROUNDS, ROUNDS);
      memory.octavo = peak;
      memory.chromium = Math.max(memory.chromium, chromiumMemory());
      const speed = theirs / ours;
      rows.push(speed);
      const times = [ours, theirs].map((time) => `${time.toFixed(1).padStart(7)} ms`).join(" ");
      console.log(`${name.padEnd(22)} ${times}  ${speed.toFixed(1)}×`);
    }
  } finally {
    octavo.kill();
    await browser.close();
  }
  console.log(
    `Octavo is ${geometricMean(rows).toFixed(1)}× as fast as Chromium, as a geometric mean of ${rows.length} templates.`,
  );
  const share = (memory.octavo / memory.chromium).toFixed(2);
  console.log(
    `Its peak memory is ${megabytes(memory.octavo)}, and Chromium's ${megabytes(memory.chromium)}: ${share}×.`,
  );
}

const { values, positionals } = parseArgs({
  options: { octavo: { type: "boolean" }, settled: { type: "boolean" } },
  allowPositionals: true,
});
if (values.octavo) await serveOctavo();
else await compare(resolve(positionals[0] ?? "../shared/data/html-templates"), values.settled);
