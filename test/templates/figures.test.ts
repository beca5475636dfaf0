import { copyFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/system.js";
import { codeOf, opened, refusal, textOf } from "./opening.js";

/** Node reads TZ again when it is set. */
function inZone(zone) {
  const before = process.env.TZ;
  process.env.TZ = zone;
  onTestFinished(() => {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  });
}

async function withTemplate(body, options?) {
  const templates = await opened();
  await templates.create("t", body, options);
  return templates;
}

describe("dates", () => {
  test.each(["Europe/Berlin", "Pacific/Auckland", "America/Los_Angeles", "UTC"])(
    "in %s, local midnight and midnight UTC are both that day, and verify elsewhere agrees",
    async (zone) => {
      inZone(zone);
      const templates = await withTemplate("{{ a | date }}; {{ b[0] | date }}; {{ a | add_days: 30 | date: '%F' }}");
      const record = await templates.issue("t", { a: new Date(2027, 0, 1), b: [new Date("2027-01-01")] });
      expect(await textOf(templates.reproduce(record.id))).toBe("January 1, 2027; January 1, 2027; 2027-01-31");
      expect(record.data).toEqual({ a: "2027-01-01T00:00:00.000Z", b: ["2027-01-01T00:00:00.000Z"] });
      inZone("Asia/Kolkata");
      expect(await templates.verify(record.id)).toMatchObject({ matches: true });
    },
  );

  test.each(["America/New_York", "Europe/Berlin", "UTC"])(
    "in %s, the last second of a day is that day",
    async (zone) => {
      inZone(zone);
      const templates = await withTemplate(
        "{{ to | date }}; {{ to | add_days: 1 | date: '%F' }}; {{ to | date: '%F %H:%M' }}",
      );
      const heard = [];
      const data = { to: new Date(2026, 2, 31, 23, 59, 59, 999) };
      const record = await templates.issue("t", data, { onDiagnostic: (each) => heard.push(each) });
      expect(await textOf(templates.reproduce(record.id))).toBe("March 31, 2026; 2026-04-01; 2026-03-31 23:59");
      expect(record.data).toEqual({ to: "2026-03-31T23:59:59.999Z" });
      expect(heard).toEqual([]);
      inZone("Asia/Kolkata");
      expect(await templates.verify(record.id)).toMatchObject({ matches: true });
    },
  );

  async function timeOf(at) {
    const templates = await withTemplate("{{ at | date: '%F %H:%M' }}");
    const heard = [];
    return { text: await textOf(templates.render("t", { at }, { onDiagnostic: (each) => heard.push(each) })), heard };
  }

  test("a Date's time that is not its local time gives a warning, whose hint works", async () => {
    inZone("Europe/Berlin");
    const { text, heard } = await timeOf(new Date(2027, 0, 1, 9, 30));
    expect(text).toBe("2027-01-01 08:30");
    expect(heard).toMatchObject([{ type: "doubtful_data", message: expect.stringMatching(/08:30.*09:30/) }]);
    const [local, utc] = heard[0].hint.match(/"[^"]+"/g).map((quoted) => JSON.parse(quoted));
    expect(await timeOf(local)).toEqual({ text: "2027-01-01 09:30", heard: [] });
    expect(await timeOf(utc)).toEqual({ text: "2027-01-01 08:30", heard: [] });
    expect((await timeOf(new Date(2027, 0, 1, 1, 0))).heard).toHaveLength(1);
  });

  test.each([
    ["Europe/Berlin", 0, "2027-01-01 00:00"],
    ["Europe/London", 9, "2027-01-01 09:00"],
  ])("in %s, the hour %i is printed as it is locally, with no warning", async (zone, hour, text) => {
    inZone(zone);
    expect(await timeOf(new Date(2027, 0, 1, hour))).toEqual({ text, heard: [] });
  });

  test("any other Date has its day in UTC, with a warning where the local day is another", async () => {
    inZone("Europe/Berlin");
    const templates = await withTemplate("{{ a | date }};\n{% for i in (1..2) %}{{ b | date }}; {% endfor %}");
    const heard = [];
    const data = { a: new Date("2027-01-01T14:00:00Z"), b: new Date(2027, 0, 1, 0, 30) };
    const { id } = await templates.issue("t", data, { onDiagnostic: (each) => heard.push(each) });
    expect(await textOf(templates.reproduce(id))).toBe("January 1, 2027; December 31, 2026; December 31, 2026;");
    expect(heard).toMatchObject([{ level: "warning", type: "doubtful_data", path: "body(line 2)" }]);
    expect(await templates.verify(id)).toMatchObject({ matches: true });
  });

  test.each([
    ["31.03.2026", "2026-03-31 00:00"],
    [" 2026/03/31 ", "2026-03-31 00:00"],
    ["31 Mar 2026, 2:30 pm", "2026-03-31 14:30"],
    ["March 31, 2026 at 12:05 AM", "2026-03-31 00:05"],
    ["Tue Mar 31 2026 09:30:00 GMT+0200 (Central European Summer Time)", "2026-03-31 09:30"],
    ["2026-07-01T00:00:00+02:00", "2026-07-01 00:00"],
    ["2026-03-30T22:00:00Z", "2026-03-30 22:00"],
  ])("%j is read", async (day, text) => {
    const templates = await withTemplate("{{ day | date: '%F %H:%M' }}; {{ day | add_days: 0 | date: '%F %H:%M' }}");
    expect(await textOf(templates.render("t", { day }))).toBe(`${text}; ${text}`);
  });

  test("the hint for a time in UTC that can mean two days works", async () => {
    const data = { day: "2026-03-30T22:00:00Z" };
    const { hint } = await refusal((await withTemplate("{{ day | date }}")).render("t", data));
    const [, filter] = /put "(.*)" before/.exec(hint);
    expect(await textOf((await withTemplate(`{{ day ${filter} | date }}`)).render("t", data))).toBe("March 30, 2026");
  });
});

const IBAN = "DE89 3704 0044 0532 0130 00";

describe("money", () => {
  test.each([
    ["{{ 5 | money }}", {}, "$5.00"],
    ["{{ 5 | money }}", { locale: "es-US" }, "$5.00"],
    ["{{ 5 | money }}", { locale: "de-DE", currency: " eur " }, "5,00 €"],
    ["{{ 5 | money }} {{ 5 | money: '£' }}", { currency: "Euro" }, "€5.00 £5.00"],
    ["---\nlang: es\n---\n{{ 5 | money }}", { locale: "es-US" }, "$5.00"],
    [`{{ 5 | money: "USD" }} ${IBAN}`, {}, `$5.00 ${IBAN}`],
    [`{% if code %}{{ 5 | money }}{% else %}{{ 5 | money: "EUR" }} ${IBAN}{% endif %}`, {}, "$5.00"],
    ["{{ 5 | money }} de89370400440532013000ab", {}, "$5.00 de89370400440532013000ab"],
    ["{{ 5 | money: code }} {{ 1.5 | number }}", { locale: "de-DE" }, "5,00 CHF 1,5"],
  ])("%s with %j is %s", async (body, options, text) => {
    expect(await textOf((await withTemplate(body, options)).render("t", { code: "chf " }))).toBe(text);
  });

  test.each([
    ["{{ a | money }}", { locale: "de-DE" }],
    ["{% if a %}{% assign b = a | money: nil %}{% endif %}", { locale: "en-CA" }],
    ["{% capture b %}{% echo a | money: nil, 'fr' %}{% endcapture %}", {}],
    [`{{ a | money }} IBAN ${IBAN}`, {}],
    ["{{ a | money }}", { footer: `_${IBAN}_` }],
    [`<p>{{ a | money }} ${IBAN.replaceAll(" ", "&nbsp;")}</p>`, { format: "html" }],
    ["---\nlang: de\n---\n{{ a | money }}", {}],
    ['<html lang="de-DE"><p>{{ a | money }}</p></html>', { format: "html" }],
    ["Text", { locale: "en-GB", footer: "{{ a | money }}" }],
  ])("create asks for the currency of %s with %j", async (body, options) => {
    expect(await refusal(withTemplate(body, options))).toMatchObject({
      code: "template_error",
      summary: expect.stringContaining("needs a currency"),
    });
  });

  test.each([
    ["{{ 5 | money }} {{ account }}", { account: "123" }, { account: IBAN }, "beside an IBAN"],
    [`{{ 5 | money }}{% if abroad %} ${IBAN}{% endif %}`, {}, { abroad: true }, "beside an IBAN"],
    ["---\nlang: {{ lang }}\n---\n{{ 5 | money }}", { lang: "en" }, { lang: "de" }, 'language is "de"'],
    ["{{ 5 | money }}", { currency: " usd" }, { currency: "EUR" }, 'currency is "EUR"'],
    ["{{ 5 | money }}", { currency: null }, { currency: { code: "EUR" } }, "data's currency"],
  ])("%j prints dollars for %j, but not for %j", async (body, american, other, words) => {
    const templates = await withTemplate(body);
    expect(await textOf(templates.render("t", american))).toContain("$5.00");
    for (const method of ["render", "issue"])
      expect(await refusal(templates[method]("t", other))).toMatchObject({
        code: "template_error",
        details: { part: "body" },
        summary: expect.stringMatching(`needs a currency.*${words}`),
      });
  });

  test("the hint for the data's own currency works", async () => {
    const data = { currency: "EUR" };
    const { hint } = await refusal((await withTemplate("{{ 5 | money }}")).render("t", data));
    const [, filter] = /write (.*)\.$/.exec(hint);
    expect(await textOf((await withTemplate(`{{ 5 | ${filter} }}`)).render("t", data))).toBe("€5.00");
  });

  test("render asks for it where the data chooses the locale", async () => {
    const templates = await withTemplate("{{ 5 | money: nil, locale }}");
    expect(await textOf(templates.render("t", { locale: "en-US" }))).toBe("$5.00");
    expect((await refusal(templates.render("t", { locale: "de" }))).summary).toContain("needs a currency");
  });
});

describe("long numbers", () => {
  test("a table that is too wide for them splits, and keeps each of them whole", async () => {
    const row = (cell) => `${`| ${cell} `.repeat(16)}|\n`;
    const templates = await withTemplate(row("A") + row("-") + row("{{ a }}"));
    const printed = await textOf(templates.render("t", { a: "12,345,678.67" }));
    expect(printed.match(/12,345,678\.67/g).length).toBeGreaterThanOrEqual(16);
  });

  test("one that no page holds has a hint with no putOptions", async () => {
    const templates = await withTemplate(`${"> ".repeat(36)}{{ a }}`);
    const { code, hint } = await refusal(templates.render("t", { a: "12,345,678,901,234,567,890.67" }));
    expect(code).toBe("region_overflow");
    expect(hint).not.toContain("putOptions");
  });

  test.each(["12345678901234567890", "-9007199254740993", "1234567890123456789012", "123456789012345.67"])(
    "the number %s is refused in data",
    async (digits) => {
      const templates = await withTemplate("{{ items[0].id }}");
      for (const method of ["render", "issue"])
        expect(await refusal(templates[method]("t", { items: [{ id: Number(digits) }] }))).toMatchObject({
          path: "data.items[0].id",
          hint: "pass it as a string or a bigint.",
        });
    },
  );

  test("a literal keeps its digits, as does the largest exact number", async () => {
    const body =
      "{{ 12345678901234567890 }} {{ 12345678901234567890 | plus: 1 }} {{ 1234567890123456.78 | money }} {{ a }}";
    expect(await textOf((await withTemplate(body, { page: { size: "A3" } })).render("t", { a: 2 ** 53 - 1 }))).toBe(
      "12345678901234567890 12345678901234567891 $1,234,567,890,123,456.78 9007199254740991",
    );
  });
});

// Release 0.1.0 wrote this file in Berlin. "price" is `{{ price | money }} on {{ day | date }}` in de-DE, with no currency.
// "notice" has a comment that is never closed.
describe("a store of dialect 1", () => {
  async function released() {
    const path = join(scratch(), "docs.db");
    copyFileSync("test/templates/format-1-dialect-1.db", path);
    const templates = await opened({ path });
    const [price, notice] = (await templates.records()).records;
    return { templates, price, notice };
  }

  test("its PDFs are as they were issued, and its records still render", async () => {
    const { templates, price, notice } = await released();
    expect(await textOf(templates.reproduce(price.id))).toBe("1.190,00 $ on 31. Dezember 2026");
    expect(await textOf(templates.reproduce(notice.id))).toBe("No. 12345678901234567000");
    const verified = [await templates.verify(price.id), await templates.verify(notice.id)];
    expect(verified.map(({ stored, error, losses }) => [stored, error, losses?.[0].type])).toEqual([
      ["intact", undefined, undefined],
      ["intact", undefined, "left_out"],
    ]);
  });

  test("a retry gives the first record", async () => {
    inZone("Europe/Berlin");
    const { templates, price, notice } = await released();
    const retry = (data) => templates.issue("price", data, { reference: "P-1" });
    expect(await retry({ price: 1190, day: new Date(2027, 0, 1) })).toEqual(price);
    expect((await refusal(retry({ price: 1190, day: new Date(2027, 0, 2) }))).details.field).toBe("data.day");
    expect(await templates.issue("notice", notice.data, { reference: "N-1" })).toEqual(notice);
  });

  test("a version keeps its dollars, also through get, but a revision needs a currency", async () => {
    inZone("UTC");
    const { templates, price } = await released();
    expect(await textOf(templates.render("price", price.data))).toBe("1.190,00 $ on 31. Dezember 2026");
    expect(await textOf(templates.render("price", { ...price.data, currency: "EUR" }))).toContain("1.190,00 $");
    const { body, options } = await templates.get("price");
    await templates.create("copy", body, options);
    expect(await textOf(templates.render("copy", { price: 1, day: "2027-01-01" }))).toBe("1,00 $ on 1. Januar 2027");
    expect((await refusal(templates.revise("price", body))).summary).toContain("needs a currency");
    expect(await templates.revise("price", body, { currency: "EUR" })).toMatchObject({ version: 2 });
    expect((await templates.get("notice")).options).toEqual({ format: "html" });
  });

  test("a version that loses content issues nothing more, unless the call allows it", async () => {
    const { templates } = await released();
    expect(await codeOf(templates.issue("notice", { id: 2 }))).toBe("content_lost");
    const { id } = await templates.issue("notice", { id: 2 }, { allow: ["left_out"], onDiagnostic: () => {} });
    expect(await textOf(templates.reproduce(id))).toBe("No. 2");
  });
});

test("a version reads emoji short codes in its own text, unless it was stored with dialect 1", async () => {
  const path = join(scratch(), "docs.db");
  const templates = await opened({ path });
  await templates.create("t", "Harbour :tm: {{ note }}");
  expect(await textOf(templates.render("t", { note: ":tm:" }))).toMatch(/^Harbour ™\ufe0f? :tm:$/);

  const database = new Database(path);
  database.exec(`UPDATE octavo SET data = CAST(replace(CAST(data AS TEXT), ',"dialect":2', '') AS BLOB)`);
  database.close();
  expect(await textOf((await opened({ path })).render("t", { note: "" }))).toBe("Harbour :tm:");
});

test("a version with a doctype prints as a browser does, unless it was stored with dialect 1", async () => {
  const path = join(scratch(), "docs.db");
  const templates = await opened({ path });
  await templates.create("page", "<!doctype html><p>Harbour", { format: "html" });
  await templates.create("fragment", "<p>Harbour", { format: "html" });
  const themed = await templates.render("fragment", {});
  expect(await templates.render("page", {})).not.toEqual(themed);

  const database = new Database(path);
  database.exec(`UPDATE octavo SET data = CAST(replace(CAST(data AS TEXT), ',"dialect":2', '') AS BLOB)`);
  database.close();
  expect(await (await opened({ path })).render("page", {})).toEqual(themed);
});
