import { expect, test } from "vitest";
import { textOf } from "../templates/opening.js";
import { logo, project } from "./project.js";

test("a template is created, issued, changed, and reproduced", async () => {
  const { run, save, read } = project({
    "t/offer.md": "\ufeff![Logo](logo.svg)\r\n\r\n{{ id }}: {% if qty == 1 %}one{% endif %} at {{ price | money }}",
    "t/logo.svg": logo("red"),
    "data.yaml": "id: 007\nqty: 1\nprice: 4.50",
  });
  expect(run("templates list")).toMatchObject({ status: 1, err: expect.stringContaining("no such store") });
  expect(run("templates create offer t/offer.md --file logo.svg --required id --currency EUR -m First").out).toMatch(
    /^offer\t1\tactive\t.*\tFirst\n$/,
  );
  const { id } = JSON.parse(run("templates issue offer data.yaml --reference r -o a.pdf").out);
  expect(await textOf(read("a.pdf"))).toBe("007: one at €4.50");
  save("t/offer.md", "New\n{% if %}");
  expect(run("templates create offer t/offer.md")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^t.offer.md:2:\d+: error/),
  });
  run("templates revise offer -", "{{ 1 | money }}");
  expect(await textOf(run("templates render offer --set id=1 -o -").bytes)).toBe("€1.00");
  expect(run("templates create offer -", "New").err).toMatch(/lacks what version 2 had: .*currency/);
  expect(run(`templates reproduce ${id} -o -`).bytes).toEqual(read("a.pdf"));
  expect(run("templates verify").out).toBe(`${id}\tintact\trenders the same\n`);
  expect(JSON.parse(run("templates records --reference r").out).id).toBe(id);
  run("templates activate offer 1");
  expect(run("templates render offer -o b.pdf")).toMatchObject({ status: 1, err: expect.stringContaining("needs id") });
  expect(run("templates delete offer").status).toBe(1);
});

test("a loss is refused at its line unless it is allowed, and warnings come before notes", () => {
  const { run } = project({
    "t.html": '<p><a href="terms.html">Terms</a></p>\n<p>One</p><!-- todo <p>Pay 5,000</p>',
  });
  expect(run("templates create t t.html")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^t.html:2:\d+: error.*--allow left_out/s),
  });
  expect(run("templates create t t.html --allow left_out").status).toBe(0);
  const { status, err } = run("templates issue t");
  expect([status, err.match(/^t: \w+/gm)]).toEqual([0, ["t: warning", "t: info"]]);
  expect(run("templates verify").err).toContain("warning");
});

test("a long number in a data file or a flag keeps its digits", async () => {
  const { run } = project({ "data.json": '{ "a": 12345678901234567890, "b": 10000000000000000 }' });
  run("templates create t -", "{{ a }} {{ b }} {{ c }}");
  expect(await textOf(run("templates render t data.json --set c=20000000000000000 -o -").bytes)).toBe(
    "12345678901234567890 10000000000000000 20000000000000000",
  );
});

test("the hint for a character that no font has offers no flag that these commands lack", () => {
  const { run } = project({ "a.md": "{{ name }}" });
  run("templates create a a.md");
  const { status, err } = run("templates render a --set name=ᚠ -o a.pdf");
  expect(status).toBe(1);
  expect(err).toMatch(/hint: make a version with a font that has it[^,]*$/);
});
