// Chromium confirms what css-cases.ts expects of each page.
import { execFileSync } from "node:child_process";
import { afterAll, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { GENERATED, HIDDEN, HIDDEN_BY_LAYOUT, pageOf, SHOWN, SHOWN_BY_LAYOUT } from "./css-cases.js";

const browser = await launchChromium();
const page = await browser.newPage();
afterAll(() => browser.close());

/** In one monospaced font, so that words of one length take the same room. */
async function print(body) {
  await page.setContent(`${pageOf(body)}<style>*{font-family:monospace!important}</style>`);
  return page.pdf({ format: "A4", printBackground: true });
}

/** Chromium leaves some unseen text in its file, so a word counts as printed if another in its place changes the ink. */
async function showsWord(body) {
  const inkWith = async (word) =>
    execFileSync("pdftoppm", ["-gray", "-r", "50", "-"], { input: await print(body.replace("Word", word)) });
  return !(await inkWith("Word")).equals(await inkWith("Else"));
}

test.each([...HIDDEN, ...HIDDEN_BY_LAYOUT])("hidden: %s", async (body) => expect(await showsWord(body)).toBe(false));

test.each([...SHOWN, ...SHOWN_BY_LAYOUT])("shown: %s", async (body) => expect(await showsWord(body)).toBe(true));

test.each(GENERATED)("generated: %s", async (body, text) => {
  const found = execFileSync("pdftotext", ["-layout", "-", "-"], { input: await print(body), encoding: "utf8" });
  expect(found.trim().replace(/\s+/g, " ")).toBe(`Start ${text} End`);
});
