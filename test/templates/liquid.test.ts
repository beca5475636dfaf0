import { readFileSync } from "node:fs";
import fc from "fast-check";
import { render } from "octavo";
import { markdownDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { SEED } from "../support/generated.js";
import { readPdf } from "../support/read-pdf.js";
import { codeOf, opened, refusal, textOf } from "./opening.js";

async function rendered(body, data = {}, options?, settings?) {
  const templates = await opened(settings);
  await templates.create("t", body, options);
  return templates.render("t", data);
}
const said = (...given) => textOf(rendered(...given));

const ITEMS = [
  { name: "Bolts", price: 0.1 },
  { name: "Nuts", price: "0.20" },
];

test("a template gives the bytes of the Markdown that it stands for", async () => {
  const body =
    "# Offer {{ id }}\n\n| Item | Price |\n|-|-:|\n{% for item in items %}\n  {% if item.price > 0 %}\n| {{ item.name }} | {{ item.price | money }} |\n  {% endif %}\n{% endfor %}\n\n{% if note %}{{ note }}{% else %}None{% endif %} **due**";
  const direct = markdownDocument(
    "# Offer 7\n\n| Item | Price |\n|-|-:|\n| Bolts | $0.10 |\n| Nuts | $0.20 |\n\nNone **due**",
    { lang: "en-US" },
  );
  expect(await rendered(body, { id: 7, items: ITEMS })).toEqual(render(direct));
});

test.each([
  [
    "{{ 1234.5 | money }} {{ '1.005' | money: 'EUR' }} {{ 1234.5 | money: 'JPY' }} {{ -5 | money: 'CHF', 'de-CH' }}",
    {},
    "$1,234.50 €1.01 ¥1,235 CHF-5.00",
  ],
  [
    "{{ 1234.5 | money }} {{ 1234.567 | number: 2 }} {{ 19 | percent }} {{ day | date }}",
    { locale: "de", currency: "EUR" },
    "1.234,50 € 1.234,57 19 % 1. März 2026",
  ],
  [
    "{{ items | sum: 'price' }} {{ 0.1 | plus: 0.2 }} {{ 1.1 | times: 3 }} {{ 1 | divided_by: 8 | round: 2 }} {{ -1.5 | floor }} {{ -1 | modulo: 3 }}",
    {},
    "0.3 0.3 3.3 0.13 -2 2",
  ],
  [
    "{{ day | add_days: -1 | date: '%-d %B %Y' }}, {{ '2026-03-31T23:30:00-08:00' | date: '%F %H:%M' }}",
    {},
    "28 February 2026, 2026-03-31 23:30",
  ],
  [
    "{{ none | default: 'n/a' }} {{ items | map: 'name' | join: ', ' | upcase }} {% for i in (1..2) %}{{ forloop.index }}{% endfor %} {{ big }}",
    {},
    "n/a BOLTS, NUTS 12 12345678901234567890",
  ],
])("%s", async (body, options, text) => {
  expect(
    await said(body, { items: ITEMS, day: new Date("2026-03-01T00:00:00Z"), big: 12345678901234567890n }, options),
  ).toBe(text);
});

test.each(["markdown", "html"])("in %s, a value is text however it is written out", async (format) => {
  const ways = [
    "{{ x }}",
    "{% echo x %}",
    "{% cycle x %}",
    "{% liquid echo x %}",
    "{% capture c %}{{ x }}{% endcapture %}{{ c }}",
    "{{ x | escape }}",
    "{% assign a = x | append: '' %}{{ a }}",
  ];
  const body =
    format === "html"
      ? `<table><tr>${ways.map((way) => `<td>[${way}]<tr>`).join("")}</table>`
      : `|h|\n|-|\n${ways.map((way) => `|[${way}]|`).join("\n")}`;
  const templates = await opened();
  await templates.create("t", body, { format });
  const parts = fc.array(
    fc.constantFrom(
      "*",
      "**",
      "|",
      "<b>",
      "</table>",
      "{{ x }}",
      "{% if %}",
      "\n",
      "\n\n",
      "# ",
      "&amp;",
      "`",
      "[a](b)",
      "\\",
      "a",
      "<!--",
    ),
    { maxLength: 4 },
  );
  const holds = async (list) => {
    const x = list.join("");
    const text = (await readPdf(await templates.render("t", { x }))).text.replace(/\s/g, "");
    expect(text).toBe((format === "html" ? "" : "h") + `[${x}]`.repeat(ways.length).replace(/\s/g, ""));
  };
  await fc.assert(
    fc.asyncProperty(
      parts.filter((list) => list.join("").split("\n").length < 4),
      holds,
    ),
    { seed: SEED, numRuns: 25 },
  );
});

test("page settings, a header, a footer, images and fonts are the version's own", async () => {
  const options = {
    page: { size: "A6" },
    title: "Offer {{ id }}",
    header: "**{{ id }}**",
    footer: "{{ page_number }} of {{ page_count }}",
    files: { "logo.png": readFileSync("docs/examples/hills.png") },
    fonts: [{ family: "Own", data: shipped("JetBrainsMono-Regular") }],
    standards: ["PDF/UA-1"],
  };
  const templates = await opened();
  await templates.create("t", "![Logo](logo.png)\n\n\\newpage\n\nEnd", options);
  const first = await templates.render("t", { id: "*7*" });
  const { info, pages } = await readPdf(first);
  expect([info.Title, pages[0].width, pages.map(({ text }) => text.split("\n"))]).toEqual([
    "Offer *7*",
    297.64,
    [
      ["*7*", "1 of 2"],
      ["*7*", "End", "2 of 2"],
    ],
  ]);
  expect(Buffer.from(first).includes("JetBrainsMono")).toBe(true);
  await templates.create("t", "Plain");
  const old = await templates.get("t", { version: 1 });
  await templates.create("t", old.body, old.options);
  expect([
    await templates.render("t", { id: "*7*" }, { version: 1 }),
    await templates.render("t", { id: "*7*" }),
  ]).toEqual([first, first]);
});

test("front matter takes values as text", async () => {
  expect(await said('---\ntitle: For {{ x }}\nfooter: "{{ x }} {page}"\n---\nText', { x: "a: {page} #b" })).toBe(
    "For a: {page} #b\nText\na: {page} #b 1",
  );
});

test.each([
  ["a\n{% if x %}", 2, "not closed"],
  ["a\n\n{{ x | mony }}", 3, 'did you mean "money"'],
  ["{% include '/etc/passwd' %}", 1, "reads no files"],
  ["{% render 'x' %}", 1, "reads no files"],
  ["{{ x | sample }}", 1, "undefined filter"],
  ["{{ x | raw }}", 1, "always text"],
  ["{{ x | constructor }}", 1, "undefined filter"],
  ["{% constructor %}", 1, "not found"],
  ["a\r\n{{ x ", 2, "not closed"],
  ["{% if a %}".repeat(20_000), 1, "nested"],
])("create refuses %#", async (body, line, words) => {
  const templates = await opened();
  expect(await refusal(templates.create("t", body))).toMatchObject({
    code: "template_error",
    details: { line },
    message: expect.stringContaining(words),
  });
  expect(await templates.list()).toEqual([]);
});

test.each([
  [{ page: { size: "A9" } }, "invalid_input"],
  [{ fonts: [{ family: "F", data: new Uint8Array(99) }] }, "invalid_font"],
  [{ files: { "a.png": new Uint8Array(9) } }, "invalid_image"],
  [{ theme: { h1: () => "" } }, "invalid_input"],
  [{ theme: { h1: { sise: 1 } } }, "invalid_input"],
  [{ standards: ["PDF/X"] }, "invalid_input"],
  [{ footer: "{{ | }}{% endif %}" }, "template_error"],
  [{ locale: "xx" }, "invalid_input"],
])("create refuses the options %#", async (options, code) =>
  expect(await codeOf((await opened()).create("t", "a", options))).toBe(code),
);

test.each([
  ["{{ nmae }}", 'did you mean "name"'],
  ["{{ name.first_name }}", "name.first_name"],
  ["{{ 'now' | date: '%Y' }}", "no clock"],
  ["{{ '03/04/2026' | date }}", "3 April 2026 or 4 March 2026"],
  ["{{ '2026-03-30T22:00:00Z' | date }}", "31 March 2026"],
  ["{{ '2026-03-30T22:00:00Z' | add_days: 1 | date: '%F' }}", "ambiguous"],
  ["{{ '2026-02-30' | date }}", "not a real date"],
  ["{{ 20260331 | date }}", "not a date"],
  ["{{ '1,5' | money }}", "not a number"],
  ["{{ 1 | divided_by: 0 }}", "zero"],
  ["{{ items }}", "object"],
  ["{{ items | where_exp: 'i', 'i | nope' }}", "undefined filter"],
  ...[
    "constructor",
    "__proto__",
    "process.env",
    "name.constructor",
    "items.constructor.name",
    "items[0].__proto__",
    "items['push']",
  ].map((path) => [`{{ ${path} }}`, "undefined variable"]),
  ...["constructor", "__proto__", "next"].map((key) => [
    `{% for i in items %}{{ forloop.${key} }}{% endfor %}`,
    "undefined variable",
  ]),
])("%s is a fault on its line", async (tag, words) => {
  const error = await refusal(
    rendered(`a\n{% for i in (1..3) %}\nb\n{% endfor %}\n${tag}`, { name: "Ada", items: ITEMS }),
  );
  expect(error).toMatchObject({
    code: "template_error",
    details: { line: 5 },
    message: expect.stringContaining(words),
  });
});

test("filters reach no prototype", async () => {
  expect(
    await said(
      "[{{ items | map: 'constructor' | join: '' }}{{ items | where: 'constructor' | size }}{{ items | map: '__proto__' | compact | size }}]",
      { items: ITEMS },
    ),
  ).toBe("[00]");
});

test("a fault in what it wrote has the template's own line", async () => {
  const loop = "{% for i in (1..9) %}\nLine\n\n{% endfor %}\n";
  expect(await refusal(rendered(`${loop}![](x.png)`))).toMatchObject({ code: "invalid_image", path: "body(line 5)" });
  expect(await refusal(rendered(`${loop}{{ x }}`, { x: "ᚠ" }))).toMatchObject({
    code: "missing_glyph",
    path: "body(line 5)",
  });
  expect((await refusal(rendered("a", { x: "ᚠ" }, { header: "a", footer: "a\n\n{{ x }}" }))).path).toBe(
    "footer(line 3)",
  );
});

test.each([
  ["{% for i in (1..999999999) %}{% endfor %}", "limit_exceeded"],
  ["{% for i in (1..9999) %}Some words. {% endfor %}", "limit_exceeded"],
  [
    "{% assign a = 'aa' %}{% for i in (1..99) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}",
    "limit_exceeded",
  ],
  ["{% assign a = 'aa' %}{% for i in (1..99) %}{% assign a = a | append: a %}{% endfor %}", "limit_exceeded"],
  ["{% assign a = 11 %}{% for i in (1..99) %}{% assign a = a | times: a %}{% endfor %}", "template_error"],
  ["{% for a in list %}{% for b in list %}{% for c in list %}{% endfor %}{% endfor %}{% endfor %}", "timeout"],
  ["{% for i in (1..20) %}\na\n\n\\newpage\n\n{% endfor %}", "max_pages_exceeded"],
])("%s meets a limit", async (body, code) => {
  const policies = { maxOutput: 50_000, maxPages: 10, timeout: code === "timeout" ? 50 : 20_000 };
  expect(await codeOf(rendered(body, { list: Array(2000).fill(1) }, {}, { policies }))).toBe(code);
});

test.each([
  ["a > b", false],
  ["a < 9000.01", true],
  ["zero == 0", true],
  ["zero != 0", false],
  ["'007' == '7'", false],
  ["'apple' < 'pear'", true],
  ["none and none > 0", false],
  ["a or none > 0", true],
  ["none == 'x'", false],
  ["none == nil", true],
  ["unset > 0", false],
  ["empty_list == empty", true],
])("%s is %s", async (test, holds) => {
  const data = { a: "9000.00", b: "10000.00", zero: "0.00", empty_list: [], unset: null };
  expect(await said(`{% if ${test} %}true{% else %}false{% endif %}`, data)).toBe(String(holds));
});

test.each([
  ["{% case rate %}{% when 7, 19 %}hit{% else %}miss{% endcase %}", "hit"],
  ["{% case 19 %}{% when rate %}hit{% when none %}miss{% endcase %}", "hit"],
  ["{% case rate %}{% when '19' %}miss{% else %}hit{% endcase %}", "hit"],
  ["{% case none %}{% when 0 %}miss{% when nil %}hit{% endcase %}", "hit"],
  ["{% if rates contains 19 and rate contains 9 %}hit{% endif %}", "hit"],
  ["{{ lines | where: 'rate', 19 | sum: 'net' }} {{ lines | reject: 'rate', 19 | sum: 'net' }}", "3 4"],
  ["{{ lines | where: 'rate', '19' | sum: 'net' }} {{ lines | where: 'rate' | size }}", "2 2"],
  ["{{ lines | has: 'net', '4.0' }} {{ lines | find: 'rate', 19 | json }}", 'true {"rate":"19.00","net":1}'],
  ["{{ lines | group_by_exp: 'l', 'l.net | money' | map: 'name' | first }}", "$1.00"],
])("%s finds an amount by its value", async (body, text) => {
  const lines = [{ rate: "19.00", net: 1 }, { rate: 19, net: 2 }, { net: 4 }];
  expect(await said(body, { rate: "19.00", rates: ["7.00", "19.00"], lines })).toBe(text);
});

test("amounts sort by value, and months keep to their last day", async () => {
  const body =
    "{{ a | sort | join: ' ' }} {{ b | sort: 'n' | map: 'n' | join: ' ' }} {{ '2024-01-31' | add_months: 1 }} {{ '2026-03-31' | add_months: -4 }} {{ 1 | money: nil, 'de' }}";
  expect(await said(body, { a: ["10.00", 9.5, "9.00"], b: [{ n: "b" }, { n: "a" }] }, { currency: "USD" })).toBe(
    "9.00 9.5 10.00 a b 2024-02-29 2025-11-30 1,00 $",
  );
});

test.each([
  ["{% if amont > 1000 %}x{% endif %}", "amont > 1000 %}: an undefined variable"],
  ["{% unless 1 <= amont %}x{% endunless %}", "undefined variable"],
  ["{{ 5 | money: currency }}", "the currency is null"],
  ["{{ 5 | number: nil, currency }}", "the locale is null"],
  ["{% if page_number == 1 %}x{% endif %}", "only be printed"],
  ["{{ page_number | plus: 1 }}", "only be printed"],
  ["{{ items | sum: 'prize' }}", "'prize' }}: in item 1"],
])("%s is an error, and not a guess", async (body, words) => {
  expect(await refusal(rendered(body, { currency: null, items: ITEMS }))).toMatchObject({
    code: "template_error",
    message: expect.stringContaining(words),
  });
});

test("a revision keeps the options and files that it does not change", async () => {
  const [templates, png] = [await opened(), readFileSync("docs/examples/hills.png")];
  await templates.create("t", "a", { currency: "GBP", footer: "Old", files: { "a.png": png }, comment: "First" });
  expect(
    await templates.revise("t", "![](a.png) ![](b.png) {{ 5 | money }}", { footer: "New", files: { "b.png": png } }),
  ).not.toHaveProperty("comment");
  expect((await textOf(templates.render("t"))).trim()).toBe("£5.00\nNew");
  expect(await codeOf(templates.revise("none", "a"))).toBe("not_found");
});

const DOUBLED = '{% assign a = "" | split: "," %}{% for i in (1..40) %}{% assign a = a | push: a %}{% endfor %}';
test.each([
  [`${DOUBLED}{{ a }}`, "limit_exceeded"],
  [`${DOUBLED}{% if a == a %}x{% endif %}`, "limit_exceeded"],
  [`{% assign a = (1..9000) %}{{ a | where_exp: "x", "a | has_exp: 'y', 'y < 0'" | size }}`, "timeout"],
  ['{% assign a = (1..100000) %}{{ a | where_exp: "x", "a contains 0" | size }}', "timeout"],
  ["{{ items[0] | upcase }}", "template_error"],
  ["{{ items | join }}", "template_error"],
  ["{{ '2026-01-01T99:99' | date }}", "template_error"],
  ["{{ '9999-12-31' | add_days: 1 }}", "template_error"],
])("%s is stopped", async (body, code) =>
  expect(
    await codeOf(rendered(body, { items: ITEMS }, {}, { policies: { timeout: code === "timeout" ? 100 : 9000 } })),
  ).toBe(code),
);

test("a date keeps its time, the parts share no counter, and an item of a list can be required", async () => {
  const body = "{{ '2026-01-01T10:30' | add_days: 1 | date: '%d %H:%M' }} {% increment n %}";
  expect(await said(body, { n: 5, l: [1] }, { footer: "{{ n }}", required: ["l[0]", "l.0"] })).toBe("02 10:30 5\n5");
});
