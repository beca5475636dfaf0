import { layout } from "octavo";
import { Resume } from "octavo/resume";
import { expect, test } from "vitest";
import { failure } from "../support/pages.js";
import { faultsOf, linesOf, notesOf, withSections } from "./resumes.js";

const JOB = { company: "Firm", position: "Pilot" };
const terse = { design: { templates: { experience_entry: { main_column: "COMPANY, POSITION" } } } };
const OUTPUTS = [(data, options?) => layout(Resume.document(data, options)), Resume.html];

test.each([
  [{ basics: { image: "me.png" } }, "missing_image", "basics.image"],
  [{ basics: { image: "data:image/gif;base64,R0lGODlh" } }, "missing_image", "basics.image"],
  [{ cv: { photo: "data:image/png,not base64" } }, "missing_image", "cv.photo"],
])("loss %# is an error, unless it is allowed", (data, type, path) => {
  for (const output of OUTPUTS)
    expect(failure(() => output(data))).toMatchObject({ code: "content_lost", path, details: { type } });
  expect(notesOf(data, { allow: [type] })).toContain(`${type} ${path}`);
  const heard = [];
  Resume.html(data, { allow: [type], onDiagnostic: (diagnostic) => heard.push(diagnostic.path) });
  expect(heard).toContain(path);
});

test.each([
  [withSections({ S: [{ ...JOB, highlights: ["Steered"] }] }, terse), "cv.sections.S[0].highlights"],
  [withSections({ S: [{ ...JOB, summary: "Steered" }] }, terse), "cv.sections.S[0].summary"],
  [{ cv: { name: "Ada", nationality: "Utopian" } }, "cv.nationality"],
  [{ cv: { sections: { S: ["Shown"] }, talks: ["Hidden"] } }, "cv.talks"],
  [withSections({ S: [{ ...JOB, mood: "calm" }] }), "cv.sections.S[0].mood"],
  [withSections({ S: [{ label: "Knots", details: "Bowline", location: "Quay" }] }), "cv.sections.S[0].location"],
  [{ basics: { name: "Ada", age: 36 } }, "basics.age"],
])("unknown or hidden field %# is only a warning", (data, path) => {
  const { diagnostics } = layout(Resume.document(data));
  expect(diagnostics.find((each) => each.path === path)).toMatchObject({ level: "warning", type: "left_out" });
});

test.each(Resume.themes)("%s prints every field of every type of entry", (theme) => {
  const shared = { date: "2020", location: "Quay", summary: "Steered", highlights: ["Moored"] };
  const data = withSections({
    A: [{ ...JOB, ...shared }],
    B: [{ institution: "School", area: "Tides", degree: "BS", ...shared }],
    C: [{ title: "Paper", authors: ["Ada"], doi: "10.0/x", url: "https://a.example", journal: "Sea", ...shared }],
    D: [{ name: "Project", ...shared }],
  });
  expect(notesOf(data, { theme })).toEqual([]);
});

test("a date beside a start and an end is printed with them", () => {
  const data = withSections({ S: [{ ...JOB, date: "Summers", start_date: 2018, end_date: 2020 }] });
  expect(linesOf(data).map(({ text }) => text)).toEqual(expect.arrayContaining(["Summers", "2018 – 2020"]));
});

test("a number that has lost digits is refused, and a file's own digits are kept", () => {
  const phone = Number("12345678901234567890");
  expect(faultsOf(() => Resume.document({ cv: { phone } }))).toMatchObject([{ path: "cv.phone" }]);
  expect(Resume.markdown(Resume.parse("cv:\n  headline: 12345678901234567890"))).toContain("12345678901234567890");
});
