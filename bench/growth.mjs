// Measures one kind of document at one size, in this fresh process: node growth.mjs <kind> <count>
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  block,
  columns,
  Document,
  flex,
  flow,
  footnote,
  grid,
  heading,
  image,
  link,
  list,
  pageCount,
  pageNumber,
  render,
  row,
  section,
  table,
  text,
  toc,
} from "octavo";
import { PNG } from "pngjs";
import { REGULAR } from "./page.mjs";
import { peakMemory } from "./peak.mjs";
import { ledger, prose } from "./workloads.mjs";

const paragraphs = (count) => [...prose(count)].flatMap(({ paragraph }) => paragraph ?? []);
const sumRow = (sum) => ["", "", "Carried", "", String(sum)];

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const characters = (count) =>
  paragraphs(count / 200)
    .join(" ")
    .slice(0, count);
const nested = (depth, words) =>
  table([[words.slice(0, 12), depth > 1 ? nested(depth - 1, words) : words.slice(0, 60)]]);

const cards = (count) =>
  paragraphs(count).map((words, index) =>
    block([text(`Card ${index}`, { weight: "bold" }), words.slice(0, 40 + (index % 60))], {
      padding: 6,
      border: 0.5,
      flexBasis: 150,
      flexGrow: 1,
    }),
  );

/** No two are the same, in one run or the next, so that nothing is found in a cache. */
let serial = 0;

function picture() {
  const png = new PNG({ width: 32, height: 32 });
  png.data.fill(200).writeUInt32BE(serial++);
  return image(PNG.sync.write(png));
}

function withFonts(count) {
  const file = readFileSync(REGULAR);
  const document = flow(paragraphs(count).map((words, index) => text(words, { font: `Family ${index}` })));
  const fonts = many(count, (index) => ({
    family: `Family ${index}`,
    data: Buffer.concat([file, Buffer.from(`${serial++}`)]),
  }));
  return fonts.reduce((sum, font) => sum.addFont(font), document);
}

/** Each kind's smaller count, and its document. */
export const KINDS = {
  "letters of one word": [
    100_000,
    (count) =>
      flow(
        characters(2 * count)
          .replace(/\W/g, "")
          .slice(0, count),
      ),
  ],
  "characters of one paragraph": [1_000_000, (count) => flow(characters(count))],
  "characters of one justified paragraph": [500_000, (count) => flow(text(characters(count), { align: "justify" }))],
  blocks: [10_000, (count) => flow(many(count, (index) => block(`Block ${index}`, { padding: 2 })))],
  "blocks in one keep chain": [
    5000,
    (count) => flow(many(count, (index) => block(`Block ${index}`, { keepWithNext: "prefer" }))),
  ],
  "rows of tables nested four deep": [
    300,
    (count) => flow(table(paragraphs(count).map((words) => [nested(3, words)]))),
  ],
  "cards of a grid": [1000, (count) => flow(grid(cards(count), { columns: 3, gap: 8 }))],
  "cards of a flex that wraps": [1000, (count) => flow(flex(cards(count), { wrap: true, gap: 8 }))],
  links: [
    3000,
    (count) => flow(text(many(count, (index) => [link(`https://example.com/${index}`, `Link ${index}`), " "]))),
  ],
  fonts: [20, withFonts],
  images: [150, (count) => flow(many(count, picture))],
  "calls of addSection": [
    2000,
    (count) =>
      paragraphs(count).reduce((document, content) => document.addSection(section({ content })), Document.create()),
  ],
  "rows, with auto columns and a carried sum": [
    5000,
    (count) =>
      flow(
        table(() => ledger(count), { carry: { initial: 0, add: (sum) => sum + 1, forward: sumRow, brought: sumRow } }),
      ),
  ],
  footnotes: [500, (count) => flow(paragraphs(count).map((words) => text([words, footnote(words.slice(0, 90))])))],
  "headings, with contents": [
    500,
    (count) =>
      flow([
        toc(),
        paragraphs(count).map((words, index) => [
          heading(1 + (index % 3), words.slice(0, 30), { numbered: true }),
          words,
        ]),
      ]),
  ],
  letters: [
    500,
    (count) =>
      flow([], {
        footer: text([pageNumber(), " of ", pageCount()]),
        sections: paragraphs(count).map((words, index) =>
          section({ restartNumbering: true, startOn: "odd", header: `Letter ${index}`, content: words }),
        ),
      }),
  ],
  "list items": [500, (count) => flow(list(paragraphs(count), { ordered: true }))],
  "paragraphs in columns": [500, (count) => flow(columns(paragraphs(count)))],
  "paragraphs in a row": [500, (count) => flow(row([paragraphs(count / 2), block(paragraphs(count / 2))]))],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [kind, count] = process.argv.slice(2);
  const [usual, make] = KINDS[kind];
  const idle = process.memoryUsage.rss();
  // Both sizes are measured after the same warm-up, so that the smaller is not mostly the compiler's time.
  for (let round = 0; round < 2; round++) render(make(usual));
  let pages = 0;
  const started = process.cpuUsage();
  render(make(Number(count)), { onEvent: (event) => (pages = event.pages ?? pages) });
  const { user, system } = process.cpuUsage(started);
  // What Node and the code take before any document is no part of what grows.
  const memory = (peakMemory() - idle) / 1e6;
  console.log(JSON.stringify({ time: (user + system) / 1000, memory, pages }));
}
