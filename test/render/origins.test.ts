import {
  block,
  Document,
  flow,
  layout,
  render,
  renderStream,
  renderSvg,
  row,
  section,
  table,
  withOrigin,
} from "octavo";
import { expect, test } from "vitest";
import { failure, small } from "../support/pages.js";

const withSection = (options) => Document.create().addSection(section(options));

test("an origin changes nothing on the page", () => {
  const content = ["a", 1, null, [block("b", { padding: 4 }), table([["c"]])]];
  expect(render(flow(withOrigin(content, "all")))).toEqual(render(flow(content)));
});

test.each([render, layout, renderSvg])("an error has the innermost origin", (output) => {
  const inner = row(["a", ["b", withOrigin("ᚠ", "buyer.name")], ["c", "d"]]);
  const error = failure(() => output(flow(["x", withOrigin(block(inner, { gap: 2 }), "buyer")])));
  expect(error).toMatchObject({ code: "missing_glyph", path: "buyer.name", details: { name: "U+16A0" } });
  expect(error.message).toContain("at buyer.name");
});

test("what has no origin keeps its path", () => {
  expect(failure(() => render(flow([withOrigin("a", "first"), "ᚠ"]))).path).toBe("content[1]");
});

test("a box that is too tall has its origin", () => {
  expect(failure(() => render(small({}, withOrigin(block("a", { height: 500 }), "photo")))).path).toBe("photo");
});

test("a diagnostic has the origin, once for a field that is printed twice", () => {
  const name = withOrigin("ᚠ", "name");
  const { diagnostics } = layout(flow(name, { footer: name, options: { missingGlyph: "replace" } }));
  expect(diagnostics.map(({ type, path }) => `${type} ${path}`)).toEqual(["missing_glyph name"]);
});

test("a message that names a second place names its origin", () => {
  const at = (words, origin) => withOrigin(block(words, { x: 0, y: 0 }), origin);
  const doc = flow([at("Underneath", "first"), at("On top of it", "second")], { options: { allow: ["overlap"] } });
  expect(layout(doc).diagnostics).toMatchObject([{ path: "second", message: expect.stringContaining("at first") }]);
});

test("explain is told the row, the cell, the text and the character", () => {
  const heard = [];
  const explain = (problem) => {
    heard.push(problem);
    return { path: "mine", hint: "do this." };
  };
  const content = withOrigin(table([["a", "b"], null, ["c", "Tea ᚠ"]]), "items");
  expect(failure(() => render(withSection({ content, explain })))).toMatchObject({ path: "mine", hint: "do this." });
  expect(heard).toMatchObject([
    { code: "missing_glyph", origin: "items", row: 2, cell: 1, text: "Tea ᚠ", character: "ᚠ" },
  ]);
  expect(heard[0].suggestedFont).toMatch(/Noto/);
});

test("explain is told the row of a streamed table", async () => {
  async function* rows() {
    for (let index = 0; index < 300; index++) yield [index === 250 ? "ᚠ" : "a"];
  }
  const doc = withSection({ content: table(rows), explain: ({ row }) => ({ path: `lines[${row}]` }) });
  await expect(new Response(renderStream(doc)).arrayBuffer()).rejects.toMatchObject({ path: "lines[250]" });
});

test("explain is not called while all is well, and its own faults are reported", () => {
  const explain = () => {
    throw new Error("Broken.");
  };
  expect(layout(withSection({ content: "a", explain })).pages).toHaveLength(1);
  expect(failure(() => layout(withSection({ content: "ᚠ", explain }))).path).toBe("explain");
});
