// Box layout against the boxes that Chrome gave Taffy's test layouts. TAFFY=1 lists those that differ.
import { readFileSync } from "node:fs";
import { fixed, layout, OctavoError, page } from "octavo";
import { expect, test } from "vitest";
import { within } from "../support/pages.js";
import { nodeOf } from "./taffy-styles.js";

const OFFSET = 300;

/** The boxes that show, by their ids, from the root's corner. */
function recordedBoxes(fixture) {
  const boxes = new Map();
  let count = 0;
  const visit = ({ box: [x, y, width, height], children = [] }, left, top) => {
    count++;
    if (width > 0 && height > 0) boxes.set(`box${count}`, [left + x, top + y, width, height]);
    for (const child of children) visit(child, left + x, top + y);
  };
  visit(fixture, -fixture.box[0], -fixture.box[1]);
  return boxes;
}

const edgesOf = ([x, y, width, height]) => [x, y, x + width, y + height];

/** What is wrong with the layout, or undefined if every edge is within a pixel. */
function faultOf(fixture) {
  try {
    const doc = fixed([page({ width: 2000, height: 2000, blocks: nodeOf(fixture, OFFSET) })]);
    const ours = new Map(within(layout(doc).pages[0]).map((box) => [box.name, box]));
    const root = ours.get("box1") ?? { x: OFFSET, y: OFFSET };
    for (const [id, recorded] of recordedBoxes(fixture)) {
      const { x, y, width, height } = ours.get(id) ?? {};
      const box = [x - root.x, y - root.y, width, height];
      if (!edgesOf(box).every((edge, side) => Math.abs(edge - edgesOf(recorded)[side]) <= 1.01))
        return `${id} is at ${box}, and not at ${recorded}`;
    }
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    return error.summary;
  }
}

test.each([
  ["flex", 508, 0.95],
  ["block", 193, 0.95],
  ["grid", 356, 0.9],
  ["float", 21, 0.9],
])("the %s layouts agree with Chrome's to a pixel", (set, count, share) => {
  const fixtures = JSON.parse(readFileSync(`../shared/data/taffy/${set}.json`, "utf8"));
  const faults = fixtures.flatMap((fixture) => faultOf(fixture)?.replace(/^/, `${fixture.name}: `) ?? []);
  if (process.env.TAFFY) process.stdout.write(`${set}: ${count - faults.length} of ${count}\n${faults.join("\n")}\n`);
  expect(fixtures).toHaveLength(count);
  expect(1 - faults.length / count).toBeGreaterThanOrEqual(share);
});
