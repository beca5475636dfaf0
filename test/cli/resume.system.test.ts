import { readFileSync } from "node:fs";
import { render } from "octavo";
import { Resume } from "octavo/resume";
import { expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { readPdf } from "../support/read-pdf.js";
import { eventually, preview, project } from "./project.js";

const CV = "cv:\n  name: Ada\n  sections:\n    s:\n      - { name: Boat, start_date: 2020-03 }\n";
const textOf = async (pdf) => (await readPdf(pdf)).text;

test("a new résumé is valid, and renders in each format as the library does", () => {
  const { run, read } = project();
  run("new resume -o cv.yaml");
  const data = Resume.parse(read("cv.yaml"));
  expect(run("validate cv.yaml")).toMatchObject({ status: 0, err: "", out: "cv.yaml is valid: 1 page.\n" });
  expect(run("render cv.yaml --theme ink -o -").bytes).toEqual(render(Resume.document(data, { theme: "ink" })));
  expect([run("render cv.yaml -f markdown -o -").out, run("render cv.yaml -o cv.html").err]).toEqual([
    Resume.markdown(data),
    "Wrote cv.html.\n",
  ]);
  expect(Buffer.from(read("cv.html")).toString()).toBe(Resume.html(data));
  expect(JSON.parse(run("schema resume").out)).toEqual(Resume.schema);
  expect(run("render - --set basics.name=Max -f md", '{"basics":{"name":"Ada"}}').out).toBe("# Max\n");
});

test("a design, a locale and settings may have files of their own, where their faults are then found", async () => {
  const { run, save } = project({
    "me/cv.yaml": `${CV}settings:\n  render_command: { locale: de.yaml }`,
    "me/de.yaml": "locale:\n  language: german",
    "design.yaml": "design:\n  templates: { footer: Own NAME }",
    "settings.yaml": "settings:\n  current_date: 2026-03-01",
  });
  const line = "render me/cv.yaml --design design.yaml --settings settings.yaml -o -";
  expect(await textOf(run(line).bytes)).toMatch(/^Zuletzt aktualisiert Mär 2026.*gegenwärtig\nOwn Ada/s);
  save("design.yaml", "design:\n\n  theme: x");
  expect(run(line).err).toMatch(/^design.yaml:3:10: warning/);
  expect(run(`${line} --theme ink --current-date 2027-01-01`)).toMatchObject({ status: 0, err: "" });
  expect(run("render me/cv.yaml --locale-catalog design.yaml").err).toContain('There is no "locale" here');
});

test("the photo and a folder of fonts are found beside the file", () => {
  const { run } = project({
    "me/cv.yaml": "cv:\n  name: Ada\n  photo: me.png\ndesign:\n  typography: { font_family: Own Font }",
    "me/me.png": readFileSync("docs/examples/hills.png"),
    "me/fonts/OwnFont-Bold.ttf": shipped("JetBrainsMono-Bold"),
  });
  expect(Buffer.from(run("render me/cv.yaml -o -").bytes).toString("latin1")).toMatch(/\/Image.*JetBrainsMono/s);
  expect(run("render me/cv.yaml --set cv.photo=none.png")).toMatchObject({
    status: 1,
    err: expect.stringContaining("check the path"),
  });
});

test.each([
  ["render cv.yaml --theme nope", "sb2nov"],
  ["render cv.yaml --logo a.png", "not for a résumé"],
  ["render a.json --design d.yaml", "is for a résumé"],
  ["render a.json -f html", "Only a résumé"],
])("%s is a wrong call", (line, words) =>
  expect(project({ "cv.yaml": CV, "a.json": { items: [] } }).run(line)).toMatchObject({
    status: 2,
    err: expect.stringContaining(words),
  }),
);

test("--watch follows the design's file, and the preview draws the pages", async () => {
  const folder = project({
    "cv.yaml": CV,
    "d.yaml": "design:\n  templates: { normal_entry: { main_column: One NAME } }",
  });
  const running = folder.start("render cv.yaml --design d.yaml --watch -o cv.md");
  await eventually(() => running.err).toContain("Wrote cv.md");
  folder.save("d.yaml", "design:\n  templates: { normal_entry: { main_column: Two NAME } }");
  await eventually(() => Buffer.from(folder.read("cv.md")).toString()).toContain("Two Boat");
  const { running: server } = await preview(folder, "cv.yaml");
  await eventually(() => server.err).toContain("1 page");
});
