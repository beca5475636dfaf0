// The sheets of public templates, which include Bootstrap and Tailwind, have no condition or selector that we cannot decide.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkFiles } from "../../src/entries/markup/files.js";
import { matchAll } from "./matching.js";

const FOLDER = "../shared/data/html-templates";
const MODE = {
  name: "test",
  isHtml: true,
  ignoresCase: false,
  failsPatterns: false,
  fill: (text) => text,
  filledLists: new Map(),
};
/** Chromium drops rules with these too. */
const FOR_OTHER_BROWSERS = /:-(?:moz|ms)-|:blank/;

test.each(readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".css")))(
  "%s",
  (name) => {
    const files = checkFiles({ "a.css": readFileSync(`${FOLDER}/${name}`) }, "files");
    const { applied } = matchAll('<link rel="stylesheet" href="a.css">', files).sheets;
    expect(applied).toHaveLength(1);
    const rules = new Set([...applied[0].parsed.index.values()].flat().map(({ rule }) => rule));
    const problems = [...rules].flatMap(({ group, selectors }) => {
      const text = selectors.selectors.map((selector) => selector.text).join();
      const isRead = selectors.compile(MODE) || FOR_OTHER_BROWSERS.test(text);
      return applied[0].placementOf(group)?.uncertainty ?? (isRead ? [] : text);
    });
    expect(problems).toEqual([]);
  },
);
