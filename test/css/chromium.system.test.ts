// Chromium gives the answers that the other tests of CSS expect, and selects the same elements as we do.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { run, scratch } from "../support/system.js";
import { CASCADE, COLORS, MEDIA, NESTING, PAGE, RECOVERY, SUPPORTS, VARIABLES } from "./cases.js";
import { pageWith, selected } from "./matching.js";

let browser: Browser;
let page: Page;
beforeAll(async () => {
  browser = await launchChromium();
  page = await browser.newPage();
  await page.emulateMedia({ media: "print" });
});
afterAll(() => browser.close());

test("each sheet makes the text green", async () => {
  for (const sheet of [...RECOVERY, ...NESTING, ...CASCADE, ...VARIABLES]) {
    await page.setContent(pageWith(sheet, PAGE));
    expect.soft(await page.evaluate("getComputedStyle(t).color"), sheet).toBe("rgb(0, 128, 0)");
  }
});

test("media queries in print", async () => {
  const queries = [...MEDIA.true, ...MEDIA.false];
  const sheet = queries.map((query, index) => `@media ${query}{#q${index}{display:inline}}`).join("");
  const body = queries.map((_, index) => `<span id="q${index}">${index} </span>`).join("");
  await page.setContent(pageWith(`span{display:none}${sheet}`, body));
  const file = join(scratch(), "media.pdf");
  writeFileSync(file, await page.pdf({ format: "A4" }));
  const printed = run("pdftotext", [file, "-"]).match(/\d+/g);
  expect(printed.map((index) => queries[index])).toEqual(MEDIA.true);
});

test("@supports", async () => {
  const all = [...SUPPORTS.true, ...SUPPORTS.false];
  const supported = await page.evaluate((list) => list.filter((each) => CSS.supports(each)), all);
  expect(all.filter((each) => supported.includes(each) !== SUPPORTS.true.includes(each))).toEqual([]);
});

test("colours", async () => {
  await page.setContent('<body style="color:#369">');
  for (const [color, expected] of Object.entries(COLORS)) {
    const computed = await page.evaluate((value) => {
      document.body.style.backgroundColor = `color(from ${value} srgb r g b / alpha)`;
      return CSS.supports("color", value) ? getComputedStyle(document.body).backgroundColor : undefined;
    }, color);
    const bytes = computed
      ?.match(/-?[\d.]+(?:e-?\d+)?/g)
      .map((each) => Math.round(255 * Math.max(0, Math.min(1, each))));
    expect.soft(bytes && `#${Buffer.from(bytes).toString("hex")}`, color).toBe(expected);
  }
});

async function expectSameSelection(body: string, selectors: readonly string[]) {
  await page.setContent(pageWith("/**/", body));
  const theirs = await page.evaluate((list) => {
    const elements = [...document.querySelectorAll("*")];
    return list.map((selector) => elements.flatMap((each, position) => (each.matches(selector) ? [position] : [])));
  }, selectors);
  for (const [index, ours] of selected(body, selectors).entries())
    expect.soft(ours, `${selectors[index]} in ${body}`).toEqual(theirs[index]);
}

test("the states of forms, languages and directions", async () => {
  const body = `<form><input><input required><input required value=a><input type=email value=a><input type=url value="a:b">
    <input type=number min=2 max=10 value=9><input type=number min=2 value=1><input type=range><input readonly required>
    <input type=checkbox checked><input type=checkbox required><input type=radio name=a><input type=radio name=a checked>
    <input type=radio name=b required><input placeholder=a><input placeholder=a value=b><input type=hidden>
    <button type=button></button><button></button><input type=submit><textarea required></textarea><textarea>a</textarea>
    <select><option disabled>a<option>b<option>c</select><select required><option value="">a<option>b</select>
    <select><optgroup disabled><option>a</optgroup><option selected>b</select></form><form><input></form>
    <fieldset disabled><legend><input></legend><p><input required></p></fieldset><progress></progress><progress value=1></progress>
    <div contenteditable><p>a</p><p contenteditable=false><b>a</b></p></div><a href="#a">a</a><a> </a><my-tag></my-tag>
    <details open></details><details></details><p dir=rtl lang=ar-EG><b></b><b dir=ltr lang=de></b></p><p dir=auto>1 שלום</p><bdi>a</bdi>`;
  const picture = '<svg viewBox="0 0 1 1"><linearGradient/><a xlink:href="#a"/></svg>';
  const states = `valid invalid in-range out-of-range required optional checked default indeterminate disabled enabled read-only
    read-write placeholder-shown any-link link open defined empty root dir(rtl) dir(ltr) lang(ar) lang(de) hover`;
  const others = ["[viewBox]", "linearGradient", "[*|href]", "*|a", "[TYPE=EMAIL]", "[value=A i]", "[lang|=ar]"];
  await expectSameSelection(
    body,
    states.split(/\s+/).map((name) => `:${name}`),
  );
  await expectSameSelection(body + picture, [...others, ":link"]);
});

test("random selectors on random trees", async () => {
  const names = fc.constantFrom("div", "span", "section");
  const { tree, selector } = fc.letrec((tie) => ({
    tree: fc
      .tuple(
        names,
        fc.constantFrom("", "a", "b", "a b", "A"),
        fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 5 })),
      )
      .map(([name, classes, children]) => `<${name} class="${classes}">${children.join("")}</${name}>`),
    simple: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        ...[
          "",
          "",
          ".a",
          ".b",
          ".A",
          "[class^=a]",
          "[class~=b]",
          ":empty",
          ":first-child",
          ":last-child",
          ":only-child",
        ],
        ...[":nth-child(2n+1)", ":nth-last-child(-n+2)", ":nth-of-type(2)", ":last-of-type", ":only-of-type"],
        ...[":has(> .a)", ":has(+ div)", ":has(~ .b span)", ":has(.a > .b, section + *)", ":has(div .a ~ .b)"],
      ),
      fc
        .tuple(
          fc.constantFrom(":is(", ":not(", ":where(", ":nth-child(odd of ", ":nth-last-child(1 of "),
          tie("selector"),
        )
        .map(([start, inner]) => `${start}${inner})`),
    ),
    selector: fc
      .array(fc.tuple(fc.constantFrom(" ", ">", " + ", "~"), fc.oneof(names, fc.constant("*")), tie("simple")), {
        minLength: 1,
        maxLength: 3,
      })
      .map((parts) => parts.flat().slice(1).join("")),
  }));
  for (let seed = 1; seed <= 20; seed++)
    await expectSameSelection(
      fc.sample(tree, { seed, numRuns: 12 }).join(""),
      fc.sample(selector, { seed, numRuns: 150 }),
    );
});
