// The formats' own samples and schemas, judged by poppler, veraPDF and axe-core.
import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import axe from "axe-core";
import { layout, render, renderWithDiagnostics } from "octavo";
import { Resume } from "octavo/resume";
import { expect, test } from "vitest";
import { openPage } from "../support/browser.js";
import { pdftotext } from "../support/system.js";
import { judge } from "../support/verapdf.js";
import { linesOf, STARTER } from "./resumes.js";

const FOLDERS = ["rendercv", "jsonresume"].map((name) => `../shared/data/${name}`);
const SAMPLES = FOLDERS.flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /\.yaml$|resume\.json$/.test(name))
    .map((name) => [name, Resume.parse(readFileSync(`${folder}/${name}`))]),
);
const [[, RENDERCV]] = SAMPLES;
const [, JSON_RESUME] = SAMPLES.find(([name]) => name.startsWith("complete"));
const SCHEMA = JSON.parse(readFileSync(`${FOLDERS[0]}/schema.json`, "utf8"));
const files = { "me.png": readFileSync("docs/examples/hills.png") };

const squeezed = (text) => text.replace(/\s/g, "").toLowerCase();

/** What each string should print as. Of a date that is its year, and an address has no scheme. */
function stringsOf(value, key = "") {
  if (typeof value === "object")
    return Object.entries(value ?? {}).flatMap(([name, each]) =>
      (key === "sections" ? [name.replaceAll("_", " ")] : []).concat(stringsOf(each, name)),
    );
  if (/date$/i.test(key)) return [value.slice(0, 4)];
  return value
    .replace(/\[(.*?)\]\(.*?\)|\*/g, "$1")
    .replace(/^https?:\/\/(.*?)\/?$/, "$1")
    .split(/\n *- /);
}

test("there are twelve samples, which the schema accepts", () => {
  const accepts = new Ajv({ strict: false }).compile(Resume.schema);
  expect(SAMPLES.map(([, data]) => accepts(data))).toEqual(Array(12).fill(true));
});

test.each(SAMPLES)("%s gives back each of its strings in every theme", (_, data) => {
  const {
    $schema,
    meta,
    basics: { image, profiles = [], ...basics } = {},
    cv: { social_networks, ...cv } = {},
    design,
    locale,
    settings,
    ...sections
  } = data;
  // A profile's address is its link, and in RenderCV its network may be an icon.
  const names = [
    profiles.map(({ network, username }) => [network, username]),
    social_networks?.map(({ username }) => username) ?? [],
  ];
  const strings = stringsOf({ basics, cv, names, ...sections });
  expect(strings.length).toBeGreaterThan(60);
  for (const theme of Resume.themes) {
    const { pdf, diagnostics } = renderWithDiagnostics(
      Resume.document(data, {
        theme,
        currentDate: "2026-03-31",
        design: { page: { show_footer: false, show_top_note: false } },
      }),
    );
    const text = squeezed(pdftotext(pdf, "-raw"));
    expect([theme, strings.filter((each) => !text.includes(squeezed(each)))]).toEqual([theme, []]);
    expect(diagnostics.filter(({ path }) => !/render_command|basics.image/.test(path))).toEqual([]);
  }
});

test.each(Resume.themes)("in %s, poppler reads whole words, in order", (theme) => {
  // Two columns are in order in the content. By their places alone, a reader can only guess.
  const flags = theme === "sidebar" ? ["-raw"] : [];
  const words = pdftotext(render(Resume.document(STARTER, { theme })), ...flags).replace(/\s+/g, " ");
  expect(words).toMatch(
    /Alexandra Q\. Sample Staff Software Engineer .*Summary .*Experience .*Fictional Ferries.*Coached.*Example Savings Bank.*Education .*Projects .*Publications /,
  );
});

test("every theme passes PDF/UA and PDF/A", () => {
  const standards = ["PDF/A-2b", "PDF/UA-1"];
  const all = {
    rendercv: { ...RENDERCV, cv: { ...RENDERCV.cv, photo: "me.png" } },
    json: JSON_RESUME,
    nameless: { work: [{ name: "A" }], skills: ["B"] },
  };
  const pdfs = Object.fromEntries(
    Resume.themes.flatMap((theme) =>
      Object.entries(all).map(([name, data]) => [
        `${theme}-${name}`,
        render(Resume.document(data, { theme, standards, files, currentDate: "2026-03-31" })),
      ]),
    ),
  );
  for (const flavour of ["ua1", "2b"])
    expect(judge(flavour, pdfs)).toEqual(Object.fromEntries(Object.keys(pdfs).map((name) => [name, []])));
});

/** The value that RenderCV's schema gives a part by default. */
function defaultsOf(schema) {
  const own = { ...SCHEMA.$defs[schema.$ref?.split("/").at(-1)], ...schema };
  return own.properties
    ? Object.fromEntries(Object.entries(own.properties).map(([key, each]) => [key, defaultsOf(each)]))
    : own.default;
}
const partsCalled = (pattern) =>
  Object.entries(SCHEMA.$defs).flatMap(([name, each]) =>
    pattern.test(name) && each.properties ? [defaultsOf(each)] : [],
  );

test("each of RenderCV's designs is accepted with all its options spelt out", () => {
  const designs = partsCalled(/Theme$/);
  expect(designs.map((design) => layout(Resume.document({ cv: RENDERCV.cv, design })).pages.length < 5)).toEqual(
    Array(9).fill(true),
  );
});

test("each of its 22 languages renders, by its name and with its own words, and three are mirrored", () => {
  const sides = partsCalled(/Locale$/).map((locale) => {
    const [named, spelt] = [locale.language, locale].map((each) => {
      const lines = linesOf(JSON_RESUME, { locale: each, currentDate: "2026-03-31" });
      expect(lines.map(({ text }) => text).join("")).not.toMatch(
        locale.language === "english" ? /undefined/ : /undefined|– present\b|Last updated/,
      );
      return lines.find(({ text }) => text.startsWith("TechCorp Inc")).x > 306;
    });
    return [locale.language, named, spelt];
  });
  expect([sides.length, sides.filter(([, named, spelt]) => named || spelt)]).toEqual([
    22,
    ["arabic", "hebrew", "persian"].map((name) => [name, true, true]),
  ]);
});

test("the HTML passes axe-core in every theme, on a wide screen and a narrow one", async () => {
  const page = await openPage();
  const found = [];
  for (const theme of Resume.themes) {
    for (const [data, width, locale] of [
      [{ ...RENDERCV, cv: { ...RENDERCV.cv, photo: "me.png" } }, 1100, "english"],
      [JSON_RESUME, 360, "english"],
      [STARTER, 1100, "hebrew"],
    ]) {
      await page.setViewportSize({ width, height: 800 });
      await page.setContent(Resume.html(data, { theme, files, locale }));
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate("axe.run()");
      expect([passes.length > 15, await page.evaluate("document.documentElement.scrollWidth")]).toEqual([true, width]);
      found.push(...violations.map(({ id, nodes }) => `${theme} ${id} ${nodes[0].html}`));
    }
  }
  expect(found).toEqual([]);
});
