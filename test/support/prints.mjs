// Compares two prints of a web page by the places of their words and their coloured boxes, as MuPDF reads them.
//
// Each word of the page must be unique, and so must the colour of each box that counts: rgb(n, 102, m), with any n and m.
import { execFileSync } from "node:child_process";

const PIXEL = 0.75;

const numbersOf = (attributes, name) => new RegExp(` ${name}="(.*?)"`).exec(attributes)[1].split(" ").map(Number);

function boxesOn(trace, page, [, , pageWidth, pageHeight]) {
  return [...trace.matchAll(/<fill_path(.*?)>(.*?)<\/fill_path>/gs)].flatMap(([, attributes, path]) => {
    const [red, green, blue] = numbersOf(attributes, "color").map((part) => Math.round(part * 255));
    if (green !== 102) return [];
    const [a, , , d, e, f] = numbersOf(attributes, "transform");
    const points = [...path.matchAll(/ x="(.*?)" y="(.*?)"/g)];
    const xs = points.map(([, x]) => Math.max(0, Math.min(pageWidth, a * x + e)) / PIXEL);
    const ys = points.map(([, , y]) => Math.max(0, Math.min(pageHeight, d * y + f)) / PIXEL);
    const edges = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
    return edges[2] - edges[0] > 1 && edges[3] - edges[1] > 1 ? [{ name: `box ${red}/${blue}`, page, edges }] : [];
  });
}

/** The words of a page are runs of letters and digits. A word's place is the start of its baseline. */
function wordsOn(trace, page, [, , pageWidth, pageHeight]) {
  const words = [];
  for (const [, attributes, text] of trace.matchAll(/<fill_text(.*?)>(.*?)<\/fill_text>/gs)) {
    const [a, , , d, e, f] = numbersOf(attributes, "transform");
    for (const [, letter, x, y] of text.matchAll(/<g unicode="(.*?)".*? x="(.*?)" y="(.*?)"/g)) {
      const edges = [(a * x + e) / PIXEL, (d * y + f) / PIXEL];
      if (letter === "w") words.push({ name: letter, page, edges });
      else if (/\d/.test(letter) && words.at(-1)?.edges[1] === edges[1] && edges[0] > words.at(-1).edges[0])
        words.at(-1).name += letter;
    }
  }
  const isOnPage = ({ edges: [x, y] }) => x > -8 && x < pageWidth / PIXEL && y > 0 && y < pageHeight / PIXEL + 4;
  return words.filter(isOnPage);
}

/** Places are in pixels. The words that count are a "w" and a number, such as "w17". */
export function readPrint(path) {
  const trace = execFileSync("mutool", ["draw", "-q", "-F", "trace", "-o", "-", path], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });
  const pages = trace.split("<page ").slice(1);
  const read = (find) => pages.flatMap((each, index) => find(each, index + 1, numbersOf(` ${each}`, "mediabox")));
  return { pageCount: pages.length, words: read(wordsOn), boxes: read(boxesOn) };
}

const describe = ({ page, edges }) => `page ${page} at ${edges.map((edge) => Math.round(edge * 10) / 10).join(" ")}`;

const covers = (upper, lower) =>
  upper.page === lower.page && upper.edges.every((edge, side) => (side < 2 ? 1 : -1) * (lower.edges[side] - edge) > -1);

/** A line for each word or box that is not within `tolerance` pixels of its place in the reference. */
export function differences(reference, print, tolerance = 1.6) {
  const found = reference.pageCount === print.pageCount ? [] : [`${print.pageCount} pages, not ${reference.pageCount}`];
  const left = new Map();
  for (const each of [...print.words, ...print.boxes]) left.set(each.name, [...(left.get(each.name) ?? []), each]);
  for (const wanted of [...reference.words, ...reference.boxes]) {
    const twins = left.get(wanted.name) ?? [];
    const at = twins.findIndex(({ page }) => page === wanted.page);
    const [twin] = at >= 0 || wanted.name.startsWith("w") ? twins.splice(Math.max(0, at), 1) : [];
    if (
      twin?.page === wanted.page &&
      twin.edges.every((edge, side) => Math.abs(edge - wanted.edges[side]) <= tolerance)
    )
      continue;
    found.push(`${wanted.name}: ${twin ? describe(twin) : "missing"}, not ${describe(wanted)}`);
  }
  // Chromium leaves out some boxes that others cover.
  const isCovered = (box) => print.boxes.slice(print.boxes.indexOf(box) + 1).some((other) => covers(other, box));
  const extra = [...left.values()].flat().filter((each) => each.name.startsWith("w") || !isCovered(each));
  return [...found, ...extra.map((each) => `${each.name}: extra on ${describe(each)}`)];
}
