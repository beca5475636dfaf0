// What a page's styles do to an inline <svg>.
import { layout, renderSvg } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";

const documentOf = (css, body) => htmlDocument(`<!doctype html><style>${css}</style>${body}`);
const drawn = (css, body) => renderSvg(documentOf(css, body))[0];
const icon = (attributes = "") => `<p><svg width="20" height="20"><circle r="9" ${attributes}/></svg>`;

test.each([
  ["circle{fill:teal}", 'fill="teal"'],
  ["p{fill:teal}", 'fill="teal"'],
  ["svg{fill:currentColor}circle{color:teal}", 'fill="teal"'],
  [":root{--line:teal}svg{stroke:var(--line);stroke-width:calc(1px + 2px)}", 'stroke="teal" stroke-width="3"'],
  ["circle{fill:teal;fill:nonsense}", 'fill="teal"'],
  ["circle{opacity:.5}", 'opacity=".5"'],
])("%s draws what %s does", (css, attributes) => {
  expect(drawn(css, icon())).toBe(drawn("", icon(attributes)));
  expect(drawn(css, icon())).not.toBe(drawn("", icon()));
  expect(layout(documentOf(css, icon())).diagnostics).toEqual([]);
});

test("an attribute is weaker than a rule, and stronger than what is inherited", () => {
  expect(drawn("circle{fill:teal}", icon('fill="red"'))).toBe(drawn("", icon('fill="teal"')));
  expect(drawn("p{fill:teal}", icon('fill="red"'))).toBe(drawn("", icon('fill="red"')));
});

test("text has the page's font", () => {
  const label = (attributes = "") => `<svg style="display:block"><text y="30" ${attributes}>Label</text></svg>`;
  const stated = drawn("", label('font-family="Arial" font-size="20" font-weight="700"'));
  expect(drawn("body{font:bold 20px Arial}", label())).toBe(stated);
  expect(drawn("text{font:bold 1.25rem Arial}", label())).toBe(stated);
});

test.each(["width:80px;height:40px", "width:50%;height:40px"])("with no viewBox, %s sets the viewport", (size) => {
  const bar = (attributes = "") => `<p style="width:160px"><svg ${attributes}><rect width="50%" height="9"/></svg>`;
  expect(drawn(`svg{${size}}`, bar())).toBe(drawn("", bar('width="80" height="40"')));
});
