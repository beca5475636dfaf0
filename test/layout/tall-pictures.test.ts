import { block, figure, flow, heading, image, layout, table } from "octavo";
import { expect, test } from "vitest";
import { png } from "../picture/png-files.js";
import { failure, find } from "../support/pages.js";

/** 1,872 pt tall by nature, as a phone's screenshot is. */
const FILE = png({ width: 400, height: 2496, type: 0, depth: 1 });
const tall = image(FILE);
const title = heading(1, "Inspection");
const ROW = ["Phone", tall, "ok"];
const header = ["Device", "Screen", "State"];

test.each([
  ["in a cell", table([ROW])],
  ["under a table's header", table([ROW], { header })],
  ["above a table's footer", table([ROW], { header, footer: ["", "", "1 of 1"] })],
  ["with text in its cell", table([["Phone", block(["Before", tall, "After"])]])],
  ["in a table in a table", table([[table([ROW], { header })]])],
  ["in a table under a heading", [title, table([ROW], { header })]],
  ["in a figure under a heading", [title, figure(tall, { caption: "Screenshot" })]],
  ["under a heading and a caption", [title, figure(tall, { caption: "Screenshot", captionSide: "top" })]],
  ["in a figure without a caption", [title, figure(tall)]],
  ["in a figure in a cell", table([[figure(tall, { caption: "Screenshot" })]], { header: ["Screen"] })],
  ["in a table in a figure", [title, figure(table([ROW]), { caption: "Screens" })]],
])("a tall picture %s shrinks just enough to share its page", (_, content) => {
  const doc = flow(content);
  const { pages, diagnostics } = layout(doc);
  expect(pages).toHaveLength(1);
  expect(diagnostics).toEqual([]);
  expect(find(doc, "picture")[0].height).toBeGreaterThan(640);
});

test("rows with tall pictures take a page each, at one size", () => {
  const doc = flow(table([ROW, ROW, ROW], { header }));
  expect(layout(doc).pages).toHaveLength(3);
  expect(new Set(find(doc, "picture").map(({ height }) => height)).size).toBe(1);
});

test("a stated height does not shrink", () => {
  expect(failure(() => layout(flow(table([[image(FILE, { height: 745 })]])))).code).toBe("row_too_tall");
});
