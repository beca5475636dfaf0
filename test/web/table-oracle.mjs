// Compares where Chromium and Octavo print each word of a page.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const FONTS = ["Regular", "Bold"].map((face) => ({
  family: "Liberation Sans",
  data: readFileSync(`/usr/share/fonts/truetype/liberation/LiberationSans-${face}.ttf`),
}));

/** Each word as its text, its page and its place in points. */
export function wordsOf(pdf) {
  const xml = execFileSync("pdftotext", ["-bbox", "-", "-"], { input: pdf, encoding: "utf8", maxBuffer: 1 << 28 });
  return xml
    .split("<page ")
    .slice(1)
    .flatMap((body, page) =>
      [...body.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax=".*?" yMax="(.*?)">(.*?)<\/word>/g)].map(
        ([, x, top, bottom, text]) => ({ text, page, x: Number(x), y: (Number(top) + Number(bottom)) / 2 }),
      ),
    );
}

/** Describes each word that only one of the two has at its place. Chromium rounds places to pixels, which are 0.75 pt. */
export function misplacedWords(ours, chromiums, tolerance = 1.2) {
  const isNear = (a, b) =>
    a.text === b.text && a.page === b.page && Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) <= tolerance;
  const place = (word) => (word ? `page ${word.page + 1} at ${word.x.toFixed(1)}, ${word.y.toFixed(1)}` : "no page");
  const lone = (words, others, whose) =>
    words
      .filter((word) => !others.some((other) => isNear(word, other)))
      .map(
        (word) =>
          `${word.text}: ${whose} on ${place(word)}, the other on ${place(others.find(({ text }) => text === word.text))}`,
      );
  return [...lone(chromiums, ours, "Chromium's"), ...lone(ours, chromiums, "ours")];
}
