import { flow, layout, numberOf, pageTemplate, render, renderSvg, renderWithDiagnostics, text } from "octavo";
import { math } from "octavo/math";
import { expect, test } from "vitest";
import { typeset } from "../../src/entries/math/typeset.js";
import { failure, textsOf } from "../support/pages.js";
import { elementsOf, readStructure } from "../support/structure.js";
import { SAMPLES } from "./samples.mjs";

const tex = String.raw;
const svgOf = (source) => typeset(source, true, {}).svg;
const marksOf = (source) => [...svgOf(source).matchAll(/ d="([^"]*)"/g)].map(([, path]) => path);
const numbered = (source, id?) => math(source, { block: true, numbered: true, id });
const words = (...content) => textsOf(layout(flow(content)).pages[0]).filter((line) => /[(\d]/.test(line));

test("blocks are counted through the document, and a tag takes the place of a number", () => {
  const content = [text(["See ", numberOf("last")]), numbered("a"), numbered(tex`b \tag{B}`), numbered("c", "last")];
  expect(words(...content)).toEqual(["See 2", "(1)", "(B)", "(2)"]);
});

test("the tags of several lines are drawn in the formula", () => {
  expect(marksOf(tex`\begin{align} a \tag{1} \\ b \tag{2} \end{align}`)).toEqual(marksOf("a(1)b(2)"));
});

test("each formula is a Formula whose Alt is its TeX, unless it has an alt", async () => {
  const content = [
    text(["So ", math("x^2"), "."]),
    ...SAMPLES.map((each) => numbered(each)),
    math("y", { alt: "why" }),
  ];
  const pdf = render(flow(content).putMetadata({ title: "Sums", lang: "en" }).putOptions({ standards: "PDF/UA-1" }));
  const { tree } = await readStructure(pdf);
  expect(elementsOf(tree, "Formula").map(({ alt }) => alt)).toEqual(["x^2", ...SAMPLES, "why"]);
});

test("a formula has the colour of its text, or its own", () => {
  const page = (options) => String(renderSvg(flow([text(math("x", options), { color: "#123456" })])));
  expect(page({})).toContain("#123456");
  expect(page({ color: "#654321" })).toContain("#654321");
});

test("a formula that is wider than its line shrinks, and says so", () => {
  const doc = flow([numbered(`${"a+".repeat(20)}b`)], { pageTemplate: pageTemplate({ size: "A6" }) });
  expect(renderWithDiagnostics(doc).diagnostics.map(({ type }) => type)).toEqual(["overflow_relaxed"]);
});

test("the box grows to hold ink that TeX leaves outside it", () => {
  const { height, drop } = typeset(tex`\smash{\frac{a}{b}}`, true, {});
  expect(height).toBeGreaterThan(2);
  expect(drop).toBeGreaterThan(0.7);
});

test("escaped characters in text print as typed, also in text within text", () => {
  const escaped = tex`\textbackslash{}\{\}\$\%\&\#\_\textasciicircum{}\textasciitilde{}`;
  expect(new Set(marksOf(tex`\text{${escaped}}`)).size).toBe(10);
  expect(marksOf(tex`\text{a\text{${escaped}}}`)).toEqual(marksOf(tex`\text{a${escaped}}`));
});

test("the font's other ranges are drawn, and what it lacks is left to the document's fonts", () => {
  expect(marksOf(tex`\mathbb{1}\mathfrak{g}\mathcal{L}\text{éŁжώ}`)).toHaveLength(7);
  expect(svgOf(tex`\text{ə}`)).toContain(">ə</text>");
  expect(failure(() => render(flow([math(tex`\text{ᚠ}`)]))).code).toBe("missing_glyph");
});

test("commands that are built on \\mmlToken work, and it makes no link", () => {
  expect(marksOf(tex`a \bmod b \pmod c`)).toHaveLength(11);
  expect(svgOf(tex`\mmlToken{mi}[href="#a"]{x}`)).not.toMatch(/href|<a/);
});

test("macros take as many arguments as they use", () => {
  const page = (...given) => render(flow([math(...given)]));
  expect(page(tex`\half{x}`, { macros: { half: tex`\frac{#1}{2}` } })).toEqual(page(tex`\frac{x}{2}`));
});

test.each([
  [tex`\newcommand{\own}{x}\own`, tex`\own`],
  [tex`\DeclareMathOperator{\own}{own}\own`, tex`\own`],
  [tex`\DeclarePairedDelimiter{\own}{(}{)}\own{x}`, tex`\own{x}`],
  [tex`\definecolor{own}{rgb}{1,0,0}\color{own}x`, tex`\color{own}x`],
  [tex`\newenvironment{own}{a}{b}x`, tex`\begin{own}\end{own}`],
])("%s ends with its formula", (first, second) => {
  math(first);
  expect(failure(() => math(second)).code).toBe("invalid_input");
});

test("no formula depends on those before it", () => {
  const all = [...SAMPLES, tex`\begin{equation}\label{a}x\tag{1}\end{equation}`, tex`\let\frac\binom\frac12`];
  expect(all.toReversed().map(svgOf).reverse()).toEqual(all.map(svgOf));
});

test.each([
  ["a + @\\foo", 1, 5],
  ["a\r\n+ \\frac{1}{b@\\bar}", 2, 13],
  ["\ufeffa + @{b", 1, 5],
  ["a @\\left( b", 1, 3],
  ["a@\\begin{matrix} b", 1, 2],
  ["x^1@^2", 1, 4],
  ["\\def\\a{\\foo} b @\\a c", 1, 16],
  ["\\iff \\text{a $@\\foo$}", 1, 15],
  ["\\color{@nope} x", 1, 8],
  ["a @\\tag{1}", 1, 3],
  ["a @\frac12", 1, 3],
  ["@\\href{a}{b}", 1, 1],
  ["@\\require{html}", 1, 1],
  ["a @\\eqref{b}", 1, 3],
  ["@ ", 1, 1],
])("the fault in %j is at the @", (marked, line, column) => {
  expect(failure(() => math(marked.replace("@", "")))).toMatchObject({
    code: "invalid_input",
    path: `tex(line ${line}, column ${column})`,
    details: { offset: marked.indexOf("@"), line, column },
  });
});

test.each([
  ["formulaLength", "x".repeat(20_001)],
  ["formulaNesting", "{".repeat(5000)],
  ["formulaNesting", tex`\def\a{\frac{\a}{\a}}\a`],
  ["formulaExpansion", tex`\def\a{\a}\a`],
  ["formulaExpansion", tex`\def\a#1{\a{#1#1}}\a x`],
  ["formulaExpansion", tex`\def\a{\text{\a}}\a`],
  ["formulaSize", tex`\hspace{1000000em}`],
  ["columns", tex`\begin{alignat}{999999999}a\end{alignat}`],
  ["columns", tex`\begin{array}{*{99999999}{c}}a\end{array}`],
])("a formula past %s is refused (%#)", (limit, source) => {
  expect(failure(() => math(source))).toMatchObject({ code: "limit_exceeded", details: { limit } });
});

test.each([
  [{ numbered: true }, "numbered"],
  [{ id: "a" }, "id"],
  [{ macros: { a1: "x" } }, "macros.a1"],
  [{ color: "nope" }, "color"],
])("the options %j are refused", (options, path) => {
  expect(failure(() => math("x", options))).toMatchObject({ code: "invalid_input", path });
});
