// What READMEs use beyond CommonMark, and Markdown in Chinese and Japanese.

import { flow, layout } from "octavo";
import { html, markdown, markdownDocument, md } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { hanLanguageOf } from "../../src/entries/markup/markdown/cjk.js";
import { linesOf } from "../support/pages.js";
import { all, DOT, remarks, runOf, said, targets } from "./reading.js";

/** The text of a node before layout, which needs no font. A span is in brackets. */
function textIn(node) {
  if (typeof node === "string") return node;
  const text = (node.items ?? node.children ?? []).map((child) => textIn(child.node ?? child)).join("");
  return node.kind === "span" ? `[${text}]` : text;
}

describe("emoji short codes", () => {
  test.each([
    [":warning: Hot", "⚠️ Hot"],
    [":+1::tada: (:100:) _:x:_", "👍🎉 (💯) [❌]"],
    ["完成:white_check_mark:", "完成✅"],
    ["<p>:zap:</p>", "⚡"],
  ])("%s", (text, expected) => {
    expect(textIn(markdown(text))).toBe(expected);
  });

  test.each(["10:30:45", "1:100:5", "std::x::y", "fe80:a:b:1", "/users/:id:", ":nothing: :constructor:", ":-) :D"])(
    "%s stays",
    (text) => {
      expect(textIn(markdown(`:x: ${text}`))).toBe(`❌ ${text}`);
    },
  );

  test("are left alone in code, addresses, values and HTML, and when escaped or turned off", () => {
    const texts = [
      markdown("`:x:`"),
      markdown("    :x:"),
      markdown("<kbd>:x:</kbd>"),
      markdown("<https://example.com/?a=:x:>"),
      markdown("<p>https://example.com/?a=:x:</p>"),
      markdown("\\:x: <b>a</b>"),
      markdown(":x:", { emoji: false }),
      md`${":x:"} :x: `,
      md`:${"x"}:`,
      md`${1}:x:${2}`,
      html(":x:"),
    ].map(textIn);
    expect(texts.filter((text) => !text.includes(":x:"))).toEqual([]);
  });
});

describe("Chinese, Japanese and Korean", () => {
  test.each([
    ["中文\n换行", "中文换行"],
    ["日本語の\nテキスト", "日本語のテキスト"],
    ["𠮷\n𠮷", "𠮷𠮷"],
    ["中**文**\n[换](#)行", "中[文]换行"],
    ["です。\nNode は", "です。Node は"],
    ["他说\n“好”", "他说“好”"],
    ["使用\nNode\n运行", "使用 Node 运行"],
    ["한국어\n문장", "한국어 문장"],
    ["“a”\n“b” 中", "“a” “b” 中"],
    ["中文  \n换行", "中文\n换行"],
    ["**注意：**本文", "[注意：]本文"],
    ["これは**「重要」**です", "これは[「重要」]です"],
    ["**스크립트(script)**는", "[스크립트(script)]는"],
    ["~~旧。~~新", "[旧。]新"],
    ["见https://example.com/a，然后", "见[https://example.com/a]，然后"],
  ])("%j", (text, expected) => {
    expect(textIn(markdown(text))).toBe(expected);
  });

  test.each([
    ["# 設定\n\n直接に書きます。", "ja"],
    ["한국어 문장의 漢字", "ko"],
    ["直接写入设置文件，名字是の。", undefined],
    ["Plain English", undefined],
  ])("the Han characters of %j are in the language %s", (text, lang) => {
    expect(hanLanguageOf(text)).toBe(lang);
  });

  test("a value's characters count, its own newlines stay, and so do those under `breaks`", () => {
    expect(textIn(md`${"山\n田"}\n${"様"}`)).toBe("山\n田様");
    expect(textIn(markdown("中\n文", { breaks: true }))).toBe("中\n文");
  });
});

describe("an image that is not there", () => {
  const options = { missingImage: "alt-if-web" };

  test("is its alt text, which keeps its link and stands apart from the next", () => {
    const content = markdown("[![Build](https://a.example/1)](https://b.example)![Size](//a.example/2)", options);
    expect(said(content)).toEqual(["Build Size"]);
    expect(new Set(targets(content))).toEqual(new Set(["https://b.example"]));
    expect(remarks(content)).toEqual(["missing_image (line 1, column 2)", "missing_image (line 1, column 51)"]);
  });

  test("is an icon if it has no alt text, unless it is decoration", () => {
    const content = markdown("[![](https://a.example/1)](https://b.example)", options);
    expect([all(content, "line")[0].pictures.length, targets(content)]).toEqual([1, ["https://b.example"]]);
    expect(all(html('a<img src="https://a.example/1" alt="">', options), "line")[0].pictures ?? []).toEqual([]);
  });

  test("is small beside a heading's words, and is the heading if there are none", () => {
    const content = markdown("# Title ![Badge](https://a.example/1)\n# ![Logo](https://a.example/2)", options);
    expect(runOf(content, "Badge").size).toBe(9);
    expect(runOf(content, "Logo").size).toBe(runOf(content, "Title").size);
  });

  test('is an error if it is local or damaged, unless the option is "alt"', () => {
    for (const files of [{}, { "a.png": new Uint8Array(9) }]) {
      expect(() => markdown("![A](a.png)", { ...options, files })).toThrow(
        expect.objectContaining({ code: "invalid_image" }),
      );
      expect(said(markdown("![A](a.png)", { missingImage: "alt", files }))).toEqual(["A"]);
    }
  });

  test("of a pair for light and dark screens, the light one prints", () => {
    const picture = '<picture><source srcset="https://a.example/d"><img src="https://a.example/l" alt="L"></picture>';
    expect(said(markdown(picture, options))).toEqual(["L"]);
    const pair = markdown("![](a#gh-light-mode-only) ![](b#gh-dark-mode-only)", { files: { a: DOT } });
    expect(all(pair, "picture")).toHaveLength(1);
  });
});

test.each([
  ["## :zap: Fast", "#zap-fast"],
  ["## Fast ![a](a)", "#fast-"],
  ["## Fast", "#user-content-fast"],
  ['<a name="anyOf"></a>Any', "#anyof"],
  ["Text", "#top"],
  ["# Title", "#readme"],
])("%s is found by %s", (text, href) => {
  const content = markdown(`${text}\n\n[link](${href})`, { files: { a: DOT } });
  const { diagnostics } = layout(flow(content).putOptions({ missingGlyph: "replace" }));
  expect(diagnostics.filter(({ type }) => type === "link_ignored")).toEqual([]);
});

test("a placeholder with hyphens prints, and an alert has no blank line after a hard break", () => {
  expect(said(markdown("Use <your-api-key> here"))).toEqual(["Use <your-api-key> here"]);
  expect(said(markdown("> [!TIP]  \n> Text"))).toEqual(["Tip", "Text"]);
});

const linesIn = (text) => layout(markdownDocument(text)).pages.flatMap(linesOf);

test.each(["[en, fr]", "multilingual", "python"])("front matter's `language: %s` is another tool's", (value) => {
  expect(linesIn(`---\nlanguage: ${value}\n---\nText`).map(({ text }) => text)).toEqual(["Text"]);
});

test.each([
  [3, "Platform", 9.66],
  [12, "Platform", 7],
  [30, "Yes", 6],
])("a document's table of %i columns of %s keeps its words whole", (count, word, size) => {
  const row = (cell) => `|${`${cell}|`.repeat(count)}\n`;
  const lines = linesIn(row(word) + row("-") + row(word));
  expect(lines.map(({ text }) => text)).toEqual(Array(2 * count).fill(word));
  expect(lines[0].runs[0].size).toBeCloseTo(size, 0);
});
