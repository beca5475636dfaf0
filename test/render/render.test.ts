import { createHash } from "node:crypto";
import { block, flow, inspect, layout, pageCount, render, renderWithDiagnostics, table, text } from "octavo";
import { describe, expect, test } from "vitest";
import { failure, lines, small } from "../support/pages.js";

const twoPages = small({}, lines("a", 7));

describe("events", () => {
  const eventsOf = (doc, events = []) => [render(doc, { onEvent: (event) => events.push(event) }), events];
  const brief = ({ type, phase, pageIndex }) => `${type === "start" ? "+" : "-"}${phase}${pageIndex ?? ""}`;

  test("each phase and each page has a start and an end", () => {
    const [pdf, events] = eventsOf(twoPages);
    expect(events.map(brief).join(" ")).toBe(
      "+render +prepare -prepare +layout +page0 -page0 +page1 -page1 -layout +serialize -serialize -render",
    );
    const sha256 = createHash("sha256").update(pdf).digest("hex");
    expect(events.at(-1)).toMatchObject({ pages: 2, bytes: pdf.length, sha256, duration: expect.any(Number) });
    expect(pdf).toEqual(render(twoPages));
  });

  test("a failure ends every open phase", () => {
    const events = [];
    const error = failure(() => eventsOf(flow("ᚠ"), events));
    expect(events.filter((event) => event.error === error).map(brief)).toEqual(["-page0", "-layout", "-render"]);
  });
});

describe("policies", () => {
  const under = (policies, doc = twoPages) => render(doc.putOptions({ policies }));

  test("maxPages", () => {
    expect(under({ maxPages: 2 })).toEqual(render(twoPages));
    expect(failure(() => under({ maxPages: 1 }))).toMatchObject({
      code: "max_pages_exceeded",
      path: "options.policies.maxPages",
    });
  });

  test("maxBytes", () => {
    const { length } = render(twoPages);
    expect(under({ maxBytes: length })).toHaveLength(length);
    expect(failure(() => under({ maxBytes: length - 1 })).code).toBe("max_bytes_exceeded");
  });

  function* endless() {
    while (true) yield ["row"];
  }

  test.each([
    [{ maxBytes: 20_000 }, "max_bytes_exceeded"],
    [{ timeout: 20 }, "timeout"],
  ])("%o stops a table with no end", (policies, code) => {
    expect(failure(() => under(policies, flow(table(endless)))).code).toBe(code);
  });

  test("a timeout stops a render inside one paragraph", () => {
    const events = [];
    const doc = flow("word ".repeat(500_000), { options: { policies: { timeout: 1 } } });
    expect(failure(() => render(doc, { onEvent: (event) => events.push(event) })).code).toBe("timeout");
    expect(events.at(-1).pages).toBe(0);
  });
});

test("renderWithDiagnostics gives what render and layout give", () => {
  const doc = small({}, block([lines("a", 7), text(pageCount())], { keepTogether: "prefer" }));
  const { pdf, layout: laidOut, diagnostics } = renderWithDiagnostics(doc);
  expect(pdf).toEqual(render(doc));
  expect(JSON.parse(JSON.stringify(laidOut))).toEqual(layout(doc));
  expect(diagnostics).toHaveLength(1);
});

test("inspect shows the tree, and why each page ends", () => {
  const doc = small({ linesPerPage: 2 }, "a", block("Title", { keepWithNext: true, id: "title" }), "b");
  expect(inspect(doc)).toMatchInlineSnapshot(`
    "page 1 of 2 "default" size 200 × 20
      region "body" at 0, 0 size 200 × 20
        section at 0, 0 size 200 × 10  content
          text at 0, 0 size 200 × 10  content[0]
            line "a" at 0, 0 size 4.5 × 10
      break: keepWithNext  content[1]
    page 2 of 2 "default" size 200 × 20
      region "body" at 0, 0 size 200 × 20
        section at 0, 0 size 200 × 20  content
          block "title" at 0, 0 size 200 × 10  content[1]
            text at 0, 0 size 200 × 10  content[1].content
              line "Title" at 0, 0 size 16.32 × 10
          text at 0, 10 size 200 × 10  content[2]
            line "b" at 0, 10 size 4.9 × 10"
  `);
});
