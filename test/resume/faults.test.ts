import fc from "fast-check";
import { layout, OctavoError, render } from "octavo";
import { Resume } from "octavo/resume";
import { describe, expect, test } from "vitest";
import { project } from "../cli/project.js";
import { SEED } from "../support/generated.js";
import { faultsOf, notesOf, STARTER, withSections } from "./resumes.js";

const FAULTY = `cv:
  nmae: Ada
  sections:
    v1.0 work:
      - company: Firm
        position: Pilot
        start_date: 2020-05
        end_date: 2019-01
        higlights: [One]
      - compny: Firm
        position: Tides: a study
      - bullet: One
      - company: Firm
        position: Pilot
        start_date: May 2020
        highlights:
          - Courses: knots
          - Ranked #1 of 9
locale:
  language: germn
`;

const EXPECTED = [
  [2, 'did you mean "name"'],
  [8, "before the start"],
  [9, 'did you mean "highlights"'],
  [10, 'did you mean "company"'],
  [11, "in quotes"],
  [12, "of one type"],
  [15, "2024-03"],
  [18, "in quotes"],
  [20, 'did you mean "german"'],
];

test("all faults come at once, each with its file, its line and a hint", () => {
  const faults = faultsOf(() => Resume.parse(FAULTY, { file: "cv.yaml" }));
  expect(faults.map(({ line, message, hint }) => [line, `${message} ${hint}`])).toEqual(
    EXPECTED.map(([line, words]) => [line, expect.stringContaining(words)]),
  );
  expect(() => Resume.parse(FAULTY, { file: "cv.yaml" })).toThrow(/cv\.yaml:2:3: cv\.nmae/);
});

test("the command line tells the same", () => {
  const { status, err } = project({ "cv.yaml": FAULTY }).run("validate cv.yaml");
  const told = err
    .split(/^cv\.yaml:/m)
    .slice(1)
    .map((each) => [Number.parseInt(each, 10), each]);
  expect([status, told]).toEqual([1, EXPECTED.map(([line, words]) => [line, expect.stringContaining(words)])]);
});

test.each([
  ['{\n"work": [{\n"postion": "A",\n"startDate": "2020", "endDate": "2019-01"}]}', [3, 4]],
  ["cv:\n  name: 'Ada\n", [3]],
  ["", [1]],
  ["- a\n- b", [1]],
  ["cv:\n  sections:\n    a:\n      - Note: one\n    b: text", [4, 5]],
  ["cv:\n  social_networks:\n    - { network: Githbu, username: a }", [3]],
  ["cv:\n  sections:\n    a:\n      - { name: A, date: 2021-02-32 }", [4]],
])("%j", (source, lines) => expect(faultsOf(() => Resume.parse(source)).map(({ line }) => line)).toEqual(lines));

test("a file gives the same however it was saved, and a design may have a file of its own", () => {
  const source = "cv:\n  name: Zoë\n  phone: +15035550142\n";
  const saved = [
    `\ufeff${source.replaceAll("\n", "\r\n")}`,
    Buffer.from(source),
    Buffer.from(`\ufeff${source}`, "utf16le"),
  ];
  for (const each of saved) expect(Resume.parse(each)).toEqual({ cv: { name: "Zoë", phone: "+15035550142" } });
  const design = Resume.parse("design:\n  theme: ink");
  expect(render(Resume.document(STARTER, { design }))).toEqual(render(Resume.document(STARTER, { theme: "ink" })));
  expect(faultsOf(() => Resume.document(design))).toMatchObject([{ message: "there is no résumé here" }]);
});

test("any value in any place gives a document or an OctavoError", () => {
  const whole = {
    ...STARTER,
    design: { page: { top_margin: "1in" }, typography: { font_family: "Lato" }, templates: { footer: "a" } },
  };
  const json = {
    basics: { name: "A", location: { city: "B" }, profiles: [{ url: "c.example" }] },
    work: [{ name: "D", startDate: "2020", highlights: ["E"] }],
  };
  const placesIn = (value, path) => [
    path,
    ...(typeof value === "object"
      ? Object.entries(value).flatMap(([key, each]) => placesIn(each, [...path, key]))
      : []),
  ];
  const places = [whole, json].flatMap((root) => placesIn(root, []).map((path) => [root, path]));
  const replaced = (value, [key, ...rest], put) =>
    key === undefined
      ? put
      : Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: replaced(value[key], rest, put) });
  fc.assert(
    fc.property(
      fc.constantFrom(...places),
      fc.anything({ withDate: true, withBigInt: true, withMap: true }),
      ([root, path], value) => {
        try {
          for (const make of [(data) => render(Resume.document(data)), Resume.html, Resume.markdown])
            make(replaced(root, path, value));
        } catch (error) {
          expect(error).toBeInstanceOf(OctavoError);
        }
      },
    ),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 150) },
  );
});

test("a language that is not built in is noted, unless its words are given", () => {
  const notes = (locale) => notesOf({ cv: { name: "Ada" }, locale }, { currentDate: "2026-03-31" });
  expect([notes({ language: "fi" }), notes({ language: "fi", present: "nyt" })]).toEqual([
    ["no_translation locale.language"],
    [],
  ]);
});

describe("faults as data", () => {
  test("a fault has its path's segments and its kind, even under a title with a dot", () => {
    const data = withSections({ "Node.js work": [{ company: "Ferries", position: "Pilot", locaton: "Oslo" }] });
    const [fault] = faultsOf(() => Resume.document(data));
    expect(fault.segments).toEqual(["cv", "sections", "Node.js work", 0, "locaton"]);
    expect(fault.kind).toBe("unknown_field");
  });

  test("an unknown key named data is reported at its own line", () => {
    const [fault] = faultsOf(() => Resume.parse("cv:\n  name: Ada\ndata: 1\n"));
    expect(fault).toMatchObject({ path: "data", line: 3, column: 1 });
  });

  test("the remedy for a missing photo names the option files", () => {
    const options = [expect.objectContaining({ option: "files" })];
    const [fault] = faultsOf(() => Resume.document({ cv: { name: "Ada", photo: "ada.png" } }));
    expect(fault.remedies).toEqual(options);

    const document = Resume.document({ basics: { name: "Ada", image: "ada.png" } }, { allow: ["missing_image"] });
    const diagnostic = layout(document).diagnostics.find(({ type }) => type === "missing_image");
    expect(diagnostic?.segments).toEqual(["basics", "image"]);
    expect(diagnostic?.remedies).toEqual(options);
  });
});
