// Box layout against the boxes that Chrome gave Taffy's test layouts, each as a web page. TAFFY=1 lists those that differ.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { OctavoError, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { scratch } from "../support/system.js";

const { agrees, pageOf } = await import(resolve("../shared/judges/boxes.mjs"));

test.each([
  ["flex", 508, 0.95],
  ["block", 193, 0.95],
  ["grid", 356, 0.9],
  ["float", 21, 0.9],
])("the %s layouts agree with Chrome's to a pixel", (set, count, share) => {
  const fixtures = JSON.parse(readFileSync(`../shared/data/taffy/${set}.json`, "utf8"));
  const path = join(scratch(), "layout.pdf");
  const faults = fixtures.flatMap((fixture) => {
    try {
      writeFileSync(path, render(htmlDocument(pageOf(fixture))));
    } catch (error) {
      if (!(error instanceof OctavoError)) throw error;
      return `${fixture.name}: ${error.summary}`;
    }
    return agrees(fixture, path) ? [] : fixture.name;
  });
  if (process.env.TAFFY) process.stdout.write(`${set}: ${count - faults.length} of ${count}\n${faults.join("\n")}\n`);
  expect(fixtures).toHaveLength(count);
  expect(1 - faults.length / count).toBeGreaterThanOrEqual(share);
});
