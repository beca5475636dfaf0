import { layout, render } from "octavo";
import { Resume } from "octavo/resume";
import { describe, expect, test } from "vitest";
import { UPGRADES } from "../../recipes/resume/input/earlier-keys.js";
import { project } from "../cli/project.js";
import { faultsOf, linesOf, notesOf, STARTER, withSections } from "./resumes.js";

const JOB = { company: "Firm", position: "Pilot", start_date: "2020-03", end_date: "2021-04", highlights: ["A", "B"] };
const cv = { name: "Ada", phone: "+44 20 7946 0958", sections: { work: [JOB, JOB] } };
const TODAY = { currentDate: "2026-03-31" };
const textsOf = (data, options?) => linesOf(data, options).map(({ text }) => text);
const bytesOf = (more) => render(Resume.document({ cv, ...more }, TODAY));

describe("RenderCV 1", () => {
  const data = Resume.parse(`
design:
  theme: classic
  font: Charter
  font_size: 11pt
  page_size: a4paper
  color: rgb(120, 0, 0)
  header_font_size: 24 pt
  text_alignment: left-aligned
  disable_page_numbering: false
  page_numbering_style: NAME - Seite PAGE_NUMBER von TOTAL_PAGES
  last_updated_date_style: Stand TODAY
  show_timespan_in: [Work]
  margins:
    page: { top: 2 cm, left: 1 in }
locale_catalog:
  phone_number_format: international
  date_style: FULL_MONTH_NAME YEAR
  to: bis
  year: Jahr
  months: Monate
  full_names_of_months: [Januar, Februar, März, April, Mai, Juni, Juli, August, September, Oktober, November, Dezember]
rendercv_settings:
  date: 2025-01-06
`);

  test("its design, locale and settings are honoured", () => {
    const { pages, diagnostics } = layout(Resume.document({ cv, ...data }));
    expect(diagnostics).toEqual([]);
    expect(pages[0].width).toBeCloseTo(595.28, 1);
    const lines = linesOf({ cv, ...data });
    expect(lines.map(({ text }) => text).join(" ")).toMatch(
      /Stand Januar 2025.*\+44 20 7946 0958.*März 2020 bis April 2021 1 Jahr 2 Monate.*Ada - Seite 1 von 1/,
    );
    const lineOf = (words) => lines.find(({ text }) => text === words);
    expect(lineOf("Ada").runs[0]).toMatchObject({ font: "OctavoSerif-Bold", size: 24 });
    expect(lineOf("Firm, Pilot")).toMatchObject({ x: 72, runs: [{ size: 11 }, { size: 11 }] });
    expect(Resume.html({ cv, ...data })).toContain("#780000");
  });

  test("label is the headline, and a one-line entry may have a name", () => {
    const old = withSections({ S: [{ name: "Knots", details: "Bowline" }] });
    expect(textsOf({ ...old, cv: { ...old.cv, label: "Pilot" } })).toEqual(["Ada", "Pilot", "S", "Knots: Bowline"]);
  });

  test("titles gain capitals, and the lines of a paragraph are joined", () => {
    const sections = { "talks on iOS": ["One\ntwo"] };
    expect(textsOf(withSections(sections, { design: { font_size: "10pt" } }))).toEqual([
      "Ada",
      "Talks on iOS",
      "One two",
    ]);
    expect(textsOf(withSections(sections))).toEqual(["Ada", "talks on iOS", "One", "two"]);
  });

  test("the command line reads parts from files that have the old keys", () => {
    const { run } = project({
      "cv.json": JSON.stringify({ cv, rendercv_settings: { render_command: { locale_catalog: "de.yaml" } } }),
      "de.yaml": "locale_catalog:\n  to: bis",
    });
    expect(run("render cv.json -f md -o -").out).toContain("Mar 2020 bis Apr 2021");
  });
});

test.each([
  [{ disable_page_numbering: true }, { page: { show_footer: false } }],
  [{ page_size: "a4paper", page: { size: "a5" } }, { page: { size: "a5" } }],
  [
    { theme: "sb2nov", color: "red" },
    { theme: "sb2nov", colors: { links: "red" } },
  ],
  [
    { theme: "moderncv", show_only_years: true, date_width: "3 cm" },
    { theme: "moderncv", templates: { single_date: "YEAR" }, entries: { date_and_location_width: "3cm" } },
  ],
  [{ margins: { section_title: { top: "10 pt" } } }, { section_titles: { space_above: "16pt" } }],
  [{ text: { font_family: "Lato", leading: "1em" } }, { typography: { font_family: "Lato", line_spacing: "1em" } }],
  [{ header: { name_font_size: "20pt" } }, { typography: { font_size: { name: "20pt" } } }],
  [{ page: { show_page_numbering: false } }, { page: { show_footer: false } }],
  [{ section_titles: { type: "with-parial-line" } }, {}],
  [
    { highlights: { vertical_space_between_highlights: "10pt" } },
    { entries: { highlights: { space_between_items: "4pt" } } },
  ],
  [
    { entry_types: { experience_entry: { main_column_first_row_template: "POSITION at COMPANY" } } },
    { templates: { experience_entry: { main_column: "POSITION at COMPANY\nSUMMARY\nHIGHLIGHTS" } } },
  ],
])("the design %j is today's %j", (old, design) => {
  expect(bytesOf({ design: old })).toEqual(bytesOf({ design }));
  expect(notesOf({ cv, design: old }, TODAY)).toEqual([]);
});

test.each(Object.entries(UPGRADES))("each old key of %s leads to a key of today", (part, upgrades) => {
  const months = [..."abcdefghijkl"];
  const values = ["2cm", true, "red", "a4paper", "left", "moderncv", "•", "national", "2025-01-06", "0.8", months];
  const isAccepted = (key, value) => {
    const data = { cv: {}, [part]: key.split(".").reduceRight((inner, step) => ({ [step]: inner }), value) };
    const heard = [];
    const faults = faultsOf(() => Resume.markdown(data, { onDiagnostic: ({ message }) => heard.push(message) }));
    return faults.length === 0 && !heard.join().includes("It is ignored");
  };
  expect([...upgrades.keys()].filter((key) => !values.some((value) => isAccepted(key, value)))).toEqual([]);
});

test("a design's key that cannot be honoured is a warning at its own place, and the rest holds", () => {
  const design = {
    theme: "mine",
    page_size: "b5paper",
    sidebar: { width: "3cm", color: "red" },
    page: { top_margin: 2, show_footer: false },
    colors: { nmae: "red" },
  };
  const { diagnostics } = layout(Resume.document({ cv, design }, TODAY));
  expect(diagnostics.map(({ level, path }) => `${level} ${path}`)).toEqual(
    ["theme", "page_size", "sidebar", "page.top_margin", "colors.nmae"].map((key) => `warning design.${key}`),
  );
  expect(diagnostics[4].message).toContain('did you mean "name"');
  expect(bytesOf({ design })).toEqual(bytesOf({ design: { page: { show_footer: false } } }));
});

test("a wrong value under an old key of the locale is a fault at that key", () => {
  const faults = faultsOf(() => Resume.document({ cv, locale_catalog: { abbreviations_for_months: ["Jan"] } }));
  expect(faults).toMatchObject([{ path: "locale_catalog.abbreviations_for_months" }]);
});

test.each([
  ["reverse-chronological", "Open,Late,Early,None"],
  ["chronological", "Early,Late,Open,None"],
])("entries are sorted in %s order", (sort_entries, order) => {
  const S = [{ name: "None" }, { name: "Late", date: 2022 }, { name: "Open", start_date: 2001 }];
  const data = withSections({ S: [...S, { name: "Early", date: "2020-05" }] }, { rendercv_settings: { sort_entries } });
  expect(textsOf(data).filter((text) => /^[A-Z][a-z]{3,}$/.test(text))).toEqual(order.split(","));
});

test("an education's grade prints", () => {
  expect(textsOf(withSections({ S: [{ institution: "School", area: "Tides", grade: "A" }] }))).toContain("Grade: A");
});

describe("files as people write them", () => {
  test.each(["summary", "intro"])("cv.%s is the first section", (key) => {
    const data = withSections({ S: ["Words"] });
    expect(textsOf({ ...data, cv: { ...data.cv, [key]: "Pilots" } }).join()).toBe("Ada,Summary,Pilots,S,Words");
  });

  test("a design that is indented under cv is read, with a warning", () => {
    const design = { theme: "ink" };
    const indented = { cv: { ...STARTER.cv, design } };
    expect(render(Resume.document(indented, TODAY))).toEqual(
      render(Resume.document({ cv: STARTER.cv, design }, TODAY)),
    );
    expect(notesOf(indented, TODAY)).toEqual(["unsupported_option cv.design"]);
  });

  test("a highlight may hold a colon, a language may have JSON Resume's keys, and a network may be any", () => {
    const data = Resume.parse(`cv:
      social_networks: [{ network: Seabook, username: ada }]
      sections:
        A: [{ name: Boat, highlights: [Tools: rope] }]
        B: [{ language: Morse, fluency: Fluent }]`);
    expect(Resume.markdown(data, TODAY)).toMatch(/- Seabook: ada\n.*- Tools: rope\n.*- \*\*Morse:\*\* Fluent/s);
  });

  test("a JSON Resume's language, headings and common extra fields are honoured", () => {
    const data = {
      meta: { language: "de" },
      headings: { work: "At sea", skills: "" },
      work: [{ name: "Firm", jobLocation: "Quay", technologies: ["Rope", "Sail"] }],
      publications: [{ name: "Tides", author: "Ada" }],
      skills: ["Knots"],
    };
    expect(notesOf(data, TODAY)).toEqual([]);
    expect(textsOf(data, TODAY).join()).toMatch(/^Zuletzt.*At sea,Firm,Rope, Sail,Quay.*Tides,Ada/);
    expect(textsOf(data, { labels: { work: "Jobs" } })).toContain("Jobs");
  });

  test("with no key sections, the lists under cv are the sections", () => {
    expect(Resume.markdown({ cv: { talks: ["Tides"] } }, TODAY)).toContain("## Talks\n\nTides");
  });

  test.each(["'", '"'])("text in %s may go on at its dash's indent, and later faults keep their lines", (quote) => {
    const source = `cv:\n  sections:\n    s:\n      - ${quote}One: two\n      three${quote}\n      - Four\n`;
    expect(Resume.parse(source).cv.sections.s).toEqual(["One: two three", "Four"]);
    expect(faultsOf(() => Resume.parse(`${source}  nmae: Ada`))).toMatchObject([{ line: 7, column: 3 }]);
  });

  test("a quote that is never closed does not swallow the next item", () => {
    const [fault] = faultsOf(() => Resume.parse("cv:\n  sections:\n    s:\n      - 'One\n      - the crews'\n"));
    expect(fault).toMatchObject({ line: 4, hint: expect.stringContaining("missing quote") });
  });

  test("a quote that is closed too late does not swallow the next fields", () => {
    const source = 'work:\n  - name: "Acme\n    startDate: 2020-01\n    endDate: 2021"\n';
    expect(faultsOf(() => Resume.parse(source))).toMatchObject([{ hint: expect.stringContaining("quote") }]);
  });

  test("a repeated JSON key is a fault, since one of its values would be lost", () => {
    expect(faultsOf(() => Resume.parse('{"basics": {\n"name": "A",\n"name": "B"}}'))).toMatchObject([
      { line: 3, message: "This field is given twice.", hint: expect.stringContaining("remove one") },
    ]);
  });

  test("a day that its month lacks prints as the month, with a warning", () => {
    const data = { work: [{ name: "Firm", startDate: "2024-01-01", endDate: "2024-09-31" }] };
    expect(textsOf(data, TODAY)).toContain("Jan 2024 – Sept 2024");
    expect(notesOf(data, TODAY)).toEqual(["doubtful_data work[0].endDate"]);
  });
});
