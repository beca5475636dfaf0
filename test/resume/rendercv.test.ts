import { readFileSync } from "node:fs";
import { Document, layout, render } from "octavo";
import { Resume } from "octavo/resume";
import { describe, expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { readPdf } from "../support/read-pdf.js";
import { faultsOf, linesOf, notesOf, STARTER, textOf, withSections } from "./resumes.js";

const JOB = { company: "Firm", position: "Pilot" };
const PHOTO = readFileSync("docs/examples/hills.png");
const linesWith = (...given) => linesOf(withSections(...given)).map(({ text }) => text);

describe("entries", () => {
  test.each([
    [[JOB], ["Firm, Pilot"]],
    [[{ institution: "School", area: "Tides", degree: "BS" }], ["BS", "School, Tides"]],
    [[{ institution: "School", area: "Tides", degree: "Bachelor of Arts" }], ["School, Bachelor of Arts in Tides"]],
    [
      [{ title: "Paper", authors: ["A", "*B*"], journal: "J", doi: "10.1/x", url: "https://a.example/" }],
      ["Paper", "A, B", "10.1/x, a.example (J)"],
    ],
    [[{ title: "Paper", authors: "A", url: "https://a.example" }], ["Paper", "A", "a.example"]],
    [[{ name: "Boat", date: "Fall 2023", summary: "Built" }], ["Boat", "Built", "Fall 2023"]],
    [[{ label: "Knots", details: 12 }], ["Knots: 12"]],
    [[{ bullet: "One" }], ["•", "One"]],
    [
      [{ number: "One" }, { number: "Two" }],
      ["1.", "One", "2.", "Two"],
    ],
    [
      [{ reversed_number: "One" }, { reversed_number: "Two" }],
      ["2.", "One", "1.", "Two"],
    ],
    [
      ["Words", 2024],
      ["Words", "2024"],
    ],
  ])("%j", (entries, lines) => expect(linesWith({ S: entries })).toEqual(["Ada", "S", ...lines]));

  test("titles in small letters gain capitals, and an empty section has none", () => {
    const sections = { work_history: ["a"], talks_and_papers: ["b"], "my own_way": ["c"], none: [], nil: null };
    expect(linesWith(sections).join()).toBe("Ada,Work History,a,Talks and Papers,b,my own_way,c");
  });

  test("signs print as they were typed, and Markdown as what it means", async () => {
    const typed = String.raw`30% $5 C# a_b_c @me <T> R&D; 2 * 3 a--b x - y C:\dir [1] [x](javascript:y) NAME #tag`;
    const data = withSections({ S: [{ ...JOB, highlights: [typed, "**b** *i* `c` [l](https://a.example)"] }] });
    const { text, pages } = await readPdf(render(Resume.document(data)));
    expect(text.replace(/\s+/g, " ")).toContain(`${typed} • b i c l`);
    expect(pages[0].links.map(({ url }) => url)).toEqual(["https://a.example"]);
    expect(
      linesOf(data)
        .at(-1)
        .runs.filter(({ text }) => text.trim())
        .map(({ font }) => font),
    ).toEqual(["OctavoSans-Bold", "OctavoSans-Italic", "JetBrainsMono-Regular", "OctavoSans-Regular"]);
  });

  test("dashes under a highlight are items under it, and a dash within a line is not", () => {
    const data = Resume.parse(
      "cv:\n  sections:\n    s:\n      - name: N\n        highlights:\n          - Top 1 - 2\n            wraps\n            - Under\n",
    );
    const [top, under] = linesOf(data).filter(({ text }) => /Top|Under/.test(text));
    expect([top.text, under.text, under.x > top.x]).toEqual(["Top 1 - 2 wraps", "Under", true]);
  });

  test("a key of one's own shows where a template has it, and is reported where none has", () => {
    const sections = {
      S: [
        { ...JOB, team_size: 4, site: "https://a.example" },
        { ...JOB, mood: "calm" },
      ],
    };
    const design = {
      templates: { experience_entry: { main_column: "[COMPANY](SITE) as POSITION (TEAM_SIZE) at NASA\nSTART_DATE" } },
    };
    expect(linesWith(sections, { design }).slice(2)).toEqual(["Firm as Pilot (4) at NASA", "Firm as Pilot"]);
    expect(notesOf(withSections(sections, { design }))).toEqual(["left_out cv.sections.S[1].mood"]);
  });

  test("keywords are bold as whole words", () => {
    const [, , line] = linesOf(
      withSections({ S: ["Go Gopher C++ go"] }, { settings: { bold_keywords: ["Go", "C++"] } }),
    );
    expect(line.runs.filter(({ font }) => font.includes("Bold")).map(({ text }) => text.trim())).toEqual(["Go", "C++"]);
  });
});

describe("dates", () => {
  test.each([
    [{ start_date: "2018-09", end_date: "2023-05" }, ["Sept 2018 – May 2023", "4 years 9 months"]],
    [{ start_date: "2022-05-01", end_date: new Date("2023-05-31") }, ["May 2022 – May 2023", "1 year 1 month"]],
    [{ start_date: 2018, end_date: 2020 }, ["2018 – 2020", "2 years"]],
    [{ start_date: "2026-01" }, ["Jan 2026 – present", "3 months"]],
    [{ start_date: "2027-01", end_date: "present" }, ["Jan 2027 – present"]],
    [{ end_date: "2020-02" }, ["Feb 2020"]],
    [{ date: "2019-21" }, ["2019-21"]],
  ])("%j", (dates, lines) =>
    expect(
      linesWith({ experience: [{ ...JOB, ...dates }] }, { settings: { current_date: "2026-03-31" } }).slice(3),
    ).toEqual(lines),
  );

  test("with no current date, what needs one is left out and reported", async () => {
    const data = {
      cv: { sections: { experience: [{ ...JOB, start_date: "2020-01" }] } },
      settings: { current_date: "today" },
    };
    expect(await textOf(data)).not.toMatch(/updated|year/);
    expect(notesOf(data)).toEqual([
      "no_current_date settings.current_date",
      "no_current_date cv.sections.experience[0]",
    ]);
    expect(await textOf(data, { currentDate: "2021-12-01" })).toMatch(/Last updated in Dec 2021.*2 years/s);
    expect(notesOf(data, { currentDate: "2021-12-01" })).toEqual([]);
  });

  test.each([
    ["german", "Mär 2020 – gegenwärtig", "de"],
    ["de-CH", "Mär 2020 – gegenwärtig", "de-CH"],
    ["russian", "Март 2020 – настоящее время", "ru"],
    ["norwegian_bokmål", "Mar 2020 – nåværende", "nb"],
    [{ language: "pl", present: "obecnie" }, "mar 2020 – obecnie", "pl"],
    [{ language: "elvish", present: "sí", month_abbreviations: [..."abcdefghijkl"] }, "c 2020 – sí", "und"],
  ])("in %j", async (locale, range, lang) => {
    const { text, info } = await readPdf(
      render(Resume.document(withSections({ S: [{ ...JOB, start_date: "2020-03" }] }), { locale })),
    );
    expect([text.replace(/\s+/g, " ").endsWith(range), info.Language]).toEqual([true, lang]);
  });
});

describe("the header", () => {
  const cv = {
    ...{ name: "Ada", website: ["https://a.example/"], email: "a@b.example", phone: "+44 20 7946 0958" },
    social_networks: [
      { network: "Mastodon", username: "@ada@m.example" },
      { network: "LinkedIn", username: "ada" },
    ],
    custom_connections: [{ fontawesome_icon: "calendar-days", placeholder: "Book", url: "https://c.example" }],
  };

  test("contacts keep their order, and have links", async () => {
    const { text, pages } = await readPdf(render(Resume.document({ cv })));
    expect(text.replace(/\s+/g, " ")).toContain("a.example a@b.example 020 7946 0958 @ada@m.example ada Book");
    expect(pages[0].links.map(({ url }) => url)).toEqual([
      ...["https://a.example/", "mailto:a@b.example", "tel:+442079460958"],
      ...["https://m.example/@ada", "https://linkedin.com/in/ada", "https://c.example"],
    ]);
  });

  test.each(Resume.themes)("in %s, no line ends within a contact or at a separator", (theme) => {
    const email = Array.from({ length: 9 }, (_, index) => `Room ${index} of the house`);
    const lines = linesOf({ cv: { email } }, { theme })
      .map(({ text }) => text.trim())
      .filter((text) => /Room|house/.test(text));
    expect(lines.length).toBeGreaterThan(1);
    for (const line of lines) expect(line).toMatch(/^\W*Room \d.*house$/);
  });

  test("a photo comes from the files or a data: URL, and is never fetched", () => {
    const sizeWith = (photo, files?) => render(Resume.document({ cv: { ...cv, photo } }, { files })).length;
    expect(sizeWith("me.png", { "me.png": PHOTO })).toBe(sizeWith(`data:image/png;base64,${PHOTO.toString("base64")}`));
    expect(sizeWith("me.png", { "me.png": PHOTO })).toBeGreaterThan(sizeWith("https://a.example/me.png") + 1000);
    expect(notesOf({ cv: { photo: "https://a.example/me.png" } })).toContain("missing_image cv.photo");
    expect(faultsOf(() => sizeWith("me.png"))).toMatchObject([{ path: "cv.photo" }]);
    expect(() => sizeWith("me.png", { "me.png": new Uint8Array(9) })).toThrow(
      expect.objectContaining({ code: "invalid_image", path: "cv.photo" }),
    );
  });
});

describe("the design", () => {
  test("the themes differ, and each embeds only its own fonts", () => {
    const files = Resume.themes.map((theme) =>
      Buffer.from(render(Resume.document(STARTER, { theme }))).toString("latin1"),
    );
    expect(new Set(files).size).toBe(10);
    expect(files.filter((file) => file.includes("EBGaramond")).length).toBe(1);
  });

  /** Every option that the schema has, with values that it allows. */
  function optionsIn(schema, path = []) {
    const own =
      schema.anyOf?.flatMap((each) => each.anyOf ?? each).find(({ properties }) => properties) ??
      schema.anyOf?.[0] ??
      schema;
    if (own.properties) return Object.entries(own.properties).flatMap(([key, each]) => optionsIn(each, [...path, key]));
    const name = path.join(".");
    const samples = [
      [/^colors/, "red"],
      [/font_family/, "EB Garamond"],
      [/^templates|separator/, "Other NAME"],
      [/time_spans/, ["education"]],
      [/./, "21pt"],
    ];
    return [
      [
        name,
        own.enum ?? (own.type === "boolean" ? [true, false] : [samples.find(([pattern]) => pattern.test(name))[1]]),
      ],
    ];
  }

  test.each(optionsIn(Resume.schema.properties.design))("%s is honoured", (name, values) => {
    const { experience, ...rest } = STARTER.cv.sections;
    const jobs = [
      ...Array(4).fill({
        ...experience[0],
        // Justified text is hyphenated only where long words make that worth it.
        summary: name.endsWith("alignment")
          ? "internationalization characteristically ".repeat(12)
          : STARTER.cv.sections.summary[0].repeat(2),
        highlights: [...experience[0].highlights, ["Under"], "Next"],
      }),
    ];
    const data = { ...STARTER, cv: { ...STARTER.cv, photo: "me.png", sections: { ...rest, experience: jobs } } };
    const designs = values.map((value) => name.split(".").reduceRight((inner, key) => ({ [key]: inner }), value));
    const files = [...designs, ...(values.length === 1 ? [{}] : [])].map((design) =>
      Buffer.from(render(Resume.document(data, { design, files: { "me.png": PHOTO } }))).toString("latin1"),
    );
    expect(new Set(files).size).toBe(files.length);
  });

  test("a font of the caller's serves under the design's name for it, and one that is lacking is reported", () => {
    const data = withSections({ S: ["Words"] }, { design: { typography: { font_family: "Open Sauce Sans" } } });
    expect(notesOf(data)).toEqual(["unsupported_option design.typography.font_family"]);
    const fonts = ["Regular", "Bold"].map((face) => ({
      family: "OpenSauceSans",
      data: shipped(`JetBrainsMono-${face}`),
    }));
    expect([notesOf(data, { fonts }), linesOf(data, { fonts })[2].runs[0].font]).toEqual([[], "JetBrainsMono-Regular"]);
  });

  test("what is valid but not honoured is reported", () => {
    const data = withSections(
      { S: ["$$\\oint x$$", "#rotate(9deg)[a]"] },
      { settings: { render_command: { pdf_path: "a.pdf" } } },
    );
    expect(notesOf(data).toSorted()).toEqual(
      ["cv.sections.S[0]", "cv.sections.S[1]", "settings.render_command"].map((path) => `unsupported_option ${path}`),
    );
  });

  test.each(["classic", "sidebar"])("in %s, the three tiers give the document's bytes", (theme) => {
    const options = { theme, size: "A4", name: "cv" };
    const parts = Document.create()
      .addTemplate(Resume.pageTemplate(options))
      .addSection(Resume.sections(STARTER, options));
    expect(render(parts.pipe(Resume.setup(STARTER, options)))).toEqual(render(Resume.document(STARTER, options)));
    expect(layout(parts).pages[0].width).toBeCloseTo(595.28, 1);
  });
});

test("highlights nest by their indents, in quotes too, and under a line that ends in a colon", () => {
  const items = ["a", "  - b", "    - c", "  - d", '"e: 1', '  - f"', "g:", "  - h", "• i"].map((line) =>
    line[0] === " " ? line : `- ${line}`,
  );
  const data = Resume.parse(
    `cv:\n  photo: #me.jpg\n  sections:\n    s:\n      - name: N\n        highlights:\n${items.map((line) => `          ${line}\n`).join("")}`,
  );
  expect(Resume.markdown(data).split("### N\n\n")[1]).toBe(
    "- a\n  - b\n    - c\n  - d\n- e: 1\n  - f\n- g:\n  - h\n- i\n",
  );
  expect(
    new Set(
      linesOf(data)
        .filter(({ text }) => /^[a-i]\b/.test(text))
        .map(({ x }) => x),
    ).size,
  ).toBe(3);
});

test("all that a template leaves out is reported, to a caller of html too", () => {
  const entry = {
    title: "T",
    authors: ["A"],
    doi: "10.1/x",
    url: "a.example",
    date: "1999-00",
    highlights: ["H"],
    data: { a: 1 },
    Title: "U",
  };
  const design = {
    templates: { publication_entry: { main_column: "TITLE AUTHORS DOI DATA", date_and_location_column: "HIGHLIGHTS" } },
  };
  const heard = [];
  Resume.html(withSections({ S: [entry] }, { design }), {
    allow: ["left_out"],
    onDiagnostic: ({ path }) => heard.push(path.split(".").at(-1)),
  });
  expect(heard.toSorted()).toEqual(["Title", "data", "date", "highlights", "url"]);
});

test("on a mirrored page, Latin text keeps its signs where they were typed", () => {
  const locale = { language: "he", present: "now" };
  const lines = linesOf(withSections({ S: ["Is C++ enough?", ".NET (fast)."] }, { locale })).slice(2);
  expect(
    lines.map(({ runs }) =>
      runs
        .toSorted((a, b) => a.x - b.x)
        .map(({ text }) => text)
        .join("")
        .replace(/[^ -~]/g, ""),
    ),
  ).toEqual(["Is C++ enough?", ".NET (fast)."]);
  expect(lines[0].x).toBeGreaterThan(400);
});

test.each([
  [{ design: { entries: { date_and_location_width: "20cm" } } }, "no room for an entry"],
  [{ design: { page: { left_margin: "8in" } } }, "margins"],
  [{ cv: { sections: { design: { theme: "ink" } } } }, "beside cv"],
])("%j is explained", (more, words) => {
  const [{ message, hint }] = faultsOf(() => Resume.document({ cv: {}, ...more }));
  expect(message + hint).toContain(words);
});

test.each([
  ["Arial", "Arimo", 0],
  ["times new roman", "Tinos", 0],
  ["Noto Serif", "NotoSerif", 0],
  ["Helvetica Neue", "Arimo", 1],
  ["Courier Prime", "Cousine", 1],
])("the font %s is drawn in %s, with %i warnings", (font_family, drawn, count) => {
  const data = withSections({ S: ["Words"] }, { design: { typography: { font_family } } });
  expect(linesOf(data)[2].runs[0].font).toContain(drawn);
  expect(notesOf(data)).toHaveLength(count);
});

test.each([
  ["japanese", "Pilot", "JP"],
  ["korean", "Pilot", "KR"],
  ["mandarin_chinese", "Pilot", "SC"],
  ["zh-TW", "Pilot", "TC"],
  [undefined, "フェリーの船長です", "JP"],
])("with the locale %s and the text %s, a Han name has the forms of %s", (locale, words, forms) => {
  const [name] = linesOf({ ...withSections({}), cv: { name: "海直", sections: { S: [words] } } }, { locale });
  expect(name.runs[0].font).toContain(forms);
});

test.each([
  ["zh-CN", "工作经历"],
  ["zh-TW", "工作經歷"],
])("the titles for %s are in its own characters", (locale, title) => {
  expect(linesOf({ work: [{ name: "Firm" }] }, { locale })[0].text).toBe(title);
});
