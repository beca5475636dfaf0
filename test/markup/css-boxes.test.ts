// In a fragment, CSS lays out the boxes that the theme cannot, and what is in them keeps the theme's look.
import { html, markdown } from "octavo/markup";
import { expect, test } from "vitest";
import { all, DOT, remarks, runOf } from "./reading.js";

const lineOf = (content, words) => all(content, "line").find(({ text }) => text.startsWith(words));

test("a flex container has its items side by side, in the theme's sizes", () => {
  const content = html(
    '<div style="display:flex;justify-content:space-between"><h1>Invoice</h1><span>Paid</span></div>',
  );
  const [title, status] = [lineOf(content, "Invoice"), lineOf(content, "Paid")];
  expect(status.y).toBeCloseTo(title.y, 1);
  expect(status.x + status.width).toBeCloseTo(595.28 - 48, 0);
  expect(runOf(content, "Invoice").size).toBe(runOf(html("<h1>Invoice</h1>"), "Invoice").size);
  expect(remarks(content)).toEqual([]);
});

test("a grid has its columns, and its items follow order", () => {
  const content = html('<div style="display:grid;grid-template-columns:100px 1fr"><p style="order:1">a<p>b</div>');
  expect([lineOf(content, "b").x, lineOf(content, "a").x]).toEqual([48, 48 + 75]);
});

test("text flows round a picture that is aligned to a side, in Markdown too", () => {
  const content = markdown('<img src="dot.svg" align="left" width="100" alt="">\n\nBeside', {
    files: { "dot.svg": DOT },
  });
  const { x, y } = lineOf(content, "Beside");
  expect(x).toBeGreaterThan(48 + 75);
  expect(y).toBeLessThan(48 + 20);
});

test("a float in a line stands on that line", () => {
  const content = html('<p>Total <span style="float:right">5.00</span></p>');
  expect(lineOf(content, "5.00").y).toBeCloseTo(lineOf(content, "Total").y, 1);
});

test("an inline block stands in its line, with its width", () => {
  const content = html('<p><span style="display:inline-block;width:100px">Name</span>Ada</p>');
  expect(lineOf(content, "Ada").x).toBeCloseTo(48 + 75, 1);
});

test("an absolute box is placed in its nearest positioned ancestor", () => {
  const content = html(
    '<p>Above</p><div style="position:relative;margin-left:100px"><p>In<b style="position:absolute;left:200px;top:0">Stamp</b></p></div>',
  );
  expect(lineOf(content, "Stamp").x).toBeCloseTo(48 + 225, 1);
});

test("a box that is wider than the page gives way to it", () => {
  const content = html('<div style="display:flex;justify-content:end;width:2000px"><p>End</p></div>');
  const { x, width } = lineOf(content, "End");
  expect(x + width).toBeCloseTo(595.28 - 48, 0);
});
