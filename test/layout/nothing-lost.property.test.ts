import fc from "fast-check";

import * as octavo from "octavo";
import { expect, test } from "vitest";
import { PHOTO, SEED } from "../support/generated.js";
import { OPTIONS } from "../support/generated-options.js";
import { cases, checkNothingLost, documentOf, tryLayout } from "../support/nothing-lost.js";
import { failure, linesOf, textsOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const { render, ...builders } = octavo;
const FIRST_ARGUMENTS = { heading: [1, ""], svg: ["<svg/>"], image: [PHOTO], toc: [], divider: [], rect: [] };

test.each(Object.keys(OPTIONS))("the generator has every option of %s()", (name) => {
  // The hint for an option that is like no other lists them all.
  const { hint } = failure(() => builders[name](...(FIRST_ARGUMENTS[name] ?? [[]]), { qqqqqqqqqqqq: 1 }));
  const known = Array.from(hint.matchAll(/"(\w+)"/g), ([, option]) => option);
  const generated = Object.keys(OPTIONS[name]).filter((option) => OPTIONS[name][option] !== undefined);
  expect(generated.sort()).toEqual(known.sort());
});

test("every word appears once and in order, inside its region and over no other, and the input is unchanged", () => {
  const seen = { laidOut: 0, ofSeveralPages: 0, withAllRulesMet: 0 };
  fc.assert(
    fc.property(cases, (given) => {
      for (const stage of checkNothingLost(given)) seen[stage]++;
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

test("pdf.js finds each line of a generated document where layout says it is", async () => {
  let lines = 0;
  for (const given of fc.sample(cases, { seed: SEED, numRuns: 25 })) {
    const { doc } = documentOf({ ...given, overflow: "relax", direction: "auto" });
    const result = tryLayout(doc, "relax");
    if (!result) continue;
    const { pages } = await readPdf(render(doc));
    expect(pages.map((page) => page.text.replace(/\s/g, ""))).toEqual(
      result.pages.map((page) => textsOf(page).join("").replaceAll(" ", "")),
    );
    // A rotated line has no level baseline to compare.
    if (JSON.stringify(given).includes('"rotate":')) continue;
    result.pages.forEach((page, index) => {
      for (const line of linesOf(page).filter(({ text }) => text.trim() !== "")) {
        // A span's padding, or a space after an inline box, may come before the first letter.
        const { baseline, text, ...run } = line.runs.find((each) => each.text.trim() !== "");
        const x = text.startsWith(" ") ? run.x + run.width - 0.05 : run.x;
        const covers = (item) =>
          Math.abs(item.baseline - baseline) < 0.02 && item.x < x + 0.02 && item.x + item.width > run.x;
        // pdf.js joins neighbours whose baselines are close into one item, at the first one's height.
        const joined = (item) => Math.abs(item.baseline - baseline) < 4 && item.x < x && item.x + item.width > run.x;
        const isWithin = (at, start, length) => at > start - 0.05 && at < start + length + 0.05;
        const turned = (item) =>
          item.angle !== 0 && isWithin(item.x, line.x, line.width) && isWithin(item.baseline, line.y, line.height);
        expect(pages[index].items.some((item) => covers(item) || joined(item) || turned(item))).toBe(true);
        lines++;
      }
    });
  }
  expect(lines).toBeGreaterThan(500);
});
