import { readFileSync, symlinkSync } from "node:fs";
import { render } from "octavo";
import { htmlDocument, markdownDocument } from "octavo/markup";
import { math } from "octavo/math";
import { expect, test } from "vitest";
import { logo, project } from "./project.js";

const PNG = readFileSync("docs/examples/hills.png");

test("Markdown and HTML read their images from their own folder and below", () => {
  const [text, page] = [
    "---\nmath: true\n---\n# $x$\n\n![a](art/my%20hills.png)",
    '<img src="art/my hills.png" alt="a">',
  ];
  const { run, read } = project({ "in/a.md": text, "in/b.HTML": page, "in/art/my hills.png": PNG });
  expect(run("render in/a.md in/b.HTML -o out/ --locale en").status).toBe(0);
  const options = { files: { "art/my hills.png": PNG }, lang: "en" };
  expect(read("out/a.pdf")).toEqual(render(markdownDocument(text, { ...options, math })));
  expect(read("out/b.pdf")).toEqual(render(htmlDocument(page, options)));
});

test.each(["../secret.svg", "%2E%2E/secret.svg", "link.svg", "ROOT/secret.svg", "file://ROOT/secret.svg"])(
  "%s is out of reach",
  (src) => {
    const { run, path, save, cwd } = project({ "secret.svg": logo("red") });
    save("in/a.md", `text\n\n  ![a](${src.replace("ROOT", cwd)})`);
    symlinkSync(path("secret.svg"), path("in/link.svg"));
    expect(run("render in/a.md")).toMatchObject({
      status: 1,
      err: expect.stringMatching(/^in.a.md:3:3: error: The image .*own folder|folder or below/s),
    });
  },
);

test("faults and warnings have their lines", () => {
  const { run } = project({ "a.md": "# T\n\n[x](javascript:y) ![Logo](https://a.example/x.png)\n\nᚠ" });
  expect(run("validate a.md --missing-image alt").err).toMatch(/^a.md:5:1: error: .*--missing-glyph/s);
  const { status, err } = run("validate a.md --missing-image alt --missing-glyph replace");
  expect([status, err.match(/^a.md:\d+:\d+: \w+/gm).sort()]).toEqual([
    0,
    ["a.md:3:19: warning", "a.md:3:5: warning", "a.md:5:1: warning"],
  ]);
  expect(run("render a.md --logo x.png").status).toBe(2);
});

test("a web image in Markdown is its alt text, and so is any missing image of a README", () => {
  const [web, local] = ["[![Build](https://a.example/b.svg)](https://a.example)", "![Logo](art/logo.png)"];
  const { run } = project({
    "web.md": web,
    "local.md": local,
    "README.md": `${web} ${local}`,
    "web.html": '<img src="https://a.example/b.svg" alt="Build">',
  });
  expect(run("render web.md")).toMatchObject({ status: 0, err: expect.stringMatching(/^web.md:1:2: warning: .*web/) });
  expect(run("render README.md").err.match(/warning|error/g)).toEqual(["warning", "warning"]);
  for (const input of ["local.md", "web.html", "README.md --missing-image error"])
    expect(run(`render ${input}`).status, input).toBe(1);
});

test("a README's name may state its language", () => {
  const { run, read } = project({ "README.zh-TW.md": "Text" });
  expect(run("render README.zh-TW.md -o a.pdf").status).toBe(0);
  expect(read("a.pdf")).toEqual(render(markdownDocument("Text", { lang: "zh-TW" })));
});

test("a name that starts with a slash starts at the file's folder, and cannot leave it", () => {
  const text = '<img src="/art/a.png" alt="A">';
  const { run, read } = project({
    "repo/README.md": text,
    "repo/art/a.png": PNG,
    "repo/up.md": "![B](/../b.png)",
    "b.png": PNG,
  });
  expect(run("render repo/README.md -o a.pdf").err).not.toContain("warning");
  expect(read("a.pdf")).toEqual(render(markdownDocument(text, { files: { "/art/a.png": PNG } })));
  expect(run("render repo/up.md")).toMatchObject({ status: 1, err: expect.stringContaining("not among the files") });
});
