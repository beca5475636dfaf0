// Prints small pages of text with Chromium and with Octavo, and compares the place of every word.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { run } from "../support/system.js";
import { TEXT_CASES } from "./text-cases.mjs";

const STYLE = `@page{size:420px 480px;margin:0} body{margin:0;font-family:"Liberation Sans"} section{width:240px;padding:20px;break-after:page}`;
const DOCTYPES = {
  "standards mode": "<!doctype html>",
  "limited quirks mode":
    '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd">',
};
/** In points. Chromium draws text at whole pixels. */
const TOLERANCE = 0.8;

/** For each page, its words with their left edges and vertical middles. */
function wordsOf(pdf) {
  const folder = mkdtempSync(join(tmpdir(), "octavo-text-"));
  writeFileSync(join(folder, "a.pdf"), pdf);
  const xml = run("pdftotext", ["-bbox", join(folder, "a.pdf"), "-"]);
  rmSync(folder, { recursive: true });
  const word = /xMin="(.*?)" yMin="(.*?)" xMax=".*?" yMax="(.*?)">(.*?)</g;
  return xml
    .split("<page ")
    .slice(1)
    .map((page) =>
      [...page.matchAll(word)].map(([, x, top, bottom, text]) => ({ text, x: +x, y: (+top + +bottom) / 2 })),
    );
}

const isSame = (a, b) => a.text === b.text && Math.abs(a.x - b.x) < TOLERANCE && Math.abs(a.y - b.y) < TOLERANCE;

describe.each(Object.entries(DOCTYPES))("in %s", (_, doctype) => {
  const sections = Object.values(TEXT_CASES).map(
    (html) => `<section><div>${html}</div><div style="clear:both">END</div></section>`,
  );
  const html = `${doctype}<html><style>${STYLE}</style>${sections.join("")}`;
  const printed = { expected: [], actual: [] };
  beforeAll(async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.setContent(html);
      printed.expected = wordsOf(await page.pdf({ preferCSSPageSize: true, printBackground: true }));
    } finally {
      await browser.close();
    }
    printed.actual = wordsOf(render(htmlDocument(html)));
  });

  test.each(Object.keys(TEXT_CASES).map((name, index) => [name, index]))("%s", (_, index) => {
    const { expected, actual } = printed;
    const misplaced = expected[index].filter((word) => !actual[index].some((ours) => isSame(word, ours)));
    expect(misplaced).toEqual([]);
    expect(actual[index]).toHaveLength(expected[index].length);
  });
});
