import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { html, markdown, md } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { LANGUAGES } from "../../src/entries/markup/syntax/languages.js";
import { all, runs, said } from "./reading.js";

const INK = "#000000";
const [KEYWORD, STRING, CONSTANT, COMMENT] = ["#7e22ce", "#166534", "#9a3412", "#5f5f69"];

const fenced = (language, code, options?) => markdown(`~~~~~~${language}\n${code}\n~~~~~~`, options);
/** Each coloured piece of text, with its colour. */
const colors = (content) =>
  Object.fromEntries(runs(content).flatMap(({ text, color }) => (color === INK ? [] : [[text.trim(), color]])));

const LET = 'let a = "b" + 1; // c';
const LET_COLORS = { let: KEYWORD, '"b"': STRING, 1: CONSTANT, "// c": COMMENT };

describe("code that names its language is coloured", () => {
  test.each(["js", "JavaScript", "ts", "js title=a.js", "js{1,3}", "js:a.js", "{.js}", "js,ignore"])("%s", (label) => {
    expect(colors(fenced(label, LET))).toEqual(LET_COLORS);
  });

  test.each([
    `<pre><code class="language-js">${LET}</code></pre>`,
    `<pre class="lang-js">${LET}</pre>`,
    `<style>code { font-size: 9pt }</style><pre><code class="hljs language-js">${LET}</code></pre>`,
  ])("%s", (text) => {
    expect(colors(html(text))).toEqual(LET_COLORS);
  });

  test("with its interpolated values", () => {
    expect(colors(md`~~~js\n${LET}\n~~~`)).toEqual(LET_COLORS);
  });

  test("HTML has its scripts coloured, and the shell leaves a command's arguments alone", () => {
    expect(colors(fenced("html", `<script>${LET}\n</script>`))).toMatchObject(LET_COLORS);
    expect(colors(fenced("sh", "npm install # c"))).toEqual({ "# c": COMMENT });
  });

  test.each(["", "text", "mermaid", "constructor", "__proto__"])("but not that of %j", (label) => {
    expect(colors(fenced(label, LET))).toEqual({});
  });

  test("nor code that its writer has coloured", () => {
    expect(colors(html('<pre class="language-js">let <span style="color:red">a</span></pre>'))).toEqual({
      a: "#ff0000",
    });
  });

  test.each([
    ["block", "let a;\n".repeat(1500)],
    ["line", "let a;".repeat(200)],
    ["name", `let ${"a".repeat(201)}`],
    ["stretch of white space", `let${"\n".repeat(201)}a`],
  ])("nor a %s that is too long", (_, code) => {
    expect(colors(fenced("js", code))).toEqual({});
  });
});

describe("the theme", () => {
  test("changes the style of a kind of token, or turns colours off", () => {
    const syntax = { keyword: { color: "teal" }, comment: {} };
    expect(colors(fenced("js", LET, { theme: { syntax } }))).toEqual({ let: "#008080", '"b"': STRING, 1: CONSTANT });
    expect(colors(fenced("js", LET, { theme: { syntax: false } }))).toEqual({});
    expect(() => fenced("js", LET, { theme: { syntax: { keyword: { color: "tael" } } } })).toThrow(
      expect.objectContaining({ path: "theme.syntax.keyword.color" }),
    );
  });

  function luminance(color) {
    const [red, green, blue] = color.match(/\w\w/g).map((pair) => {
      const share = Number.parseInt(pair, 16) / 255;
      return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
    });
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  }

  const EVERY_KIND = `~~~js\n'use strict'\nclass Ab { f() { g({ k: "s" }, 1) } } // c\n~~~\n~~~diff\n+a\n-b\n~~~`;
  const colorsOn = (background) =>
    new Set(Object.values(colors(markdown(EVERY_KIND, { theme: { codeBlock: { background } } }))));

  test.each(["#f5f5f6", "#ffffff", "#e1e1e1", "#fdf6e3", "#000000", "#282c34", "#434343", "#002b36"])(
    "has a contrast of 4.5 on %s",
    (background) => {
      const used = [...colorsOn(background)];
      expect(used).toHaveLength(9);
      const ratio = (color) => luminance(color) / luminance(background);
      expect(used.filter((color) => Math.max(ratio(color), 1 / ratio(color)) < 4.5)).toEqual([]);
    },
  );

  test("keeps pale text in a dark block of HTML", () => {
    const page = '<pre style="background:#111;color:#eee"><code class="language-js">let a</code></pre>';
    expect(colors(html(page))).toEqual({ let: "#d8b4fe", a: "#eeeeee" });
  });

  test("has no colours on a middle tone", () => {
    expect(colorsOn("#888888").size).toBe(0);
  });
});

test("in every language, coloured code has the lines of plain code", () => {
  const pieces = [..." \n\t(){}<>\"'`/*#=:$\\", "if ", "a", "12", "é", "e\u0301", "<script>", "=>", "\n\n"];
  const codes = fc.sample(fc.array(fc.constantFrom(...pieces), { minLength: 40, maxLength: 90 }), {
    seed: 1,
    numRuns: 60,
  });
  for (const [index, language] of Object.keys(LANGUAGES).entries()) {
    const code = codes[index].join("");
    expect(said(fenced(language, code)), language).toEqual(said(fenced("", code)));
  }
});

test("a colour does not change inside a character", async () => {
  const { tokenize } = await import("../../src/entries/markup/syntax/tokens.js");
  expect(tokenize("1\ufe0f\u20e3 + a", "javascript")[0]).toEqual({ text: "1\ufe0f\u20e3", kind: "constant" });
  expect(tokenize("\\😀 a", "latex").filter(({ text }) => !text.isWellFormed())).toEqual([]);
});

test("the rest of a long line stands further in than its start, and blank lines round it stay", () => {
  const lines = all(fenced("js", `a\n\n    b(${"word, ".repeat(20)})\n\nc`), "line");
  expect(lines.map(({ text }) => text.trim().slice(0, 4))).toEqual(["a", "", "b(wo", "word", "", "c"]);
  const [start] = lines[0].runs;
  expect(Math.floor((lines[3].runs[0].x - start.x) / start.width)).toBe(6);
});

test("only the grammars that a text names are loaded, and none asks the runtime's Unicode tables", () => {
  const loadedBy = (text) => {
    const script = `require("./dist/markup.cjs").markdown(${JSON.stringify(text)}); console.log(Object.keys(require.cache).join())`;
    return String(execFileSync(process.execPath, ["-e", script])).match(
      /(?:syntax-\w+|highlight|emoji|markdown-cjk)(?=\.cjs)/g,
    );
  };
  expect(loadedBy("At 10:30:45\n\n    let a\n\n| a |\n|:-:|")).toBeNull();
  expect(loadedBy("~~~py\npass\n~~~")).toEqual(["highlight", "syntax-python"]);
  const files = readdirSync("dist/lazy").filter((name) => /^(?:syntax-|markdown-cjk)/.test(name));
  expect(files).toHaveLength(Object.keys(LANGUAGES).length + 1);
  expect(files.filter((name) => /\\p\{/i.test(readFileSync(`dist/lazy/${name}`, "utf8")))).toEqual([]);
});
