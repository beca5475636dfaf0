import fc from "fast-check";
import { flow, footnote, layout, OctavoError, pageTemplate, render, renderWithDiagnostics, text } from "octavo";
import { expect, test } from "vitest";
import { addAccent } from "../../recipes/shared/latex/accents.js";
import { bibliography } from "../../src/entries/markup/citations/bibliography.js";
import { cite } from "../../src/entries/markup/citations/cite.js";
import { SEED } from "../support/generated.js";
import { failure, lines, linesOf, pagesOf, paginate, small } from "../support/pages.js";
import { elementsOf, readStructure } from "../support/structure.js";
import { BIB, paper } from "./citations-works.js";

const wide = (...content) => flow(content, { pageTemplate: pageTemplate({ width: 3000, height: 3000, margin: 0 }) });
const read = (...content) =>
  pagesOf(wide(...content))
    .flat()
    .map((line) => line.replaceAll("\u00a0", " "))
    .filter(Boolean);
const AUTHOR_YEAR = { style: "author-year", title: false } as const;
const entries = (source, options = {}) => read(bibliography(source, { ...AUTHOR_YEAR, full: true, ...options }));
const marks = (style, ...cites) => read(cites, bibliography(BIB, { style })).slice(0, cites.length);
const MEER = "DBLP:conf/ipc/Meer19";

test("numbers follow the first citation, and run together as ranges", () => {
  expect(
    marks(
      undefined,
      cite("zola"),
      cite("quill84", { supplement: "p. 7" }),
      cite(["board", "memo", "orsted"]),
      cite(["orsted", "board", "zola", "quill84", "zola"], { prefix: "see" }),
      cite(["zola", "quill84"]),
      cite([
        { key: "memo", supplement: "ch. 2" },
        { key: "zola", prefix: "also" },
      ]),
      cite("zola", { form: "prose", supplement: 7 }),
    ),
  ).toEqual(["[1]", "[2, p. 7]", "[3–5]", "[see 1–3, 5]", "[1, 2]", "[4, ch. 2; also 1]", "Zola and Ames [1, 7]"]);
});

test("author-year marks name the authors, and tell apart the works of one year", () => {
  expect(
    marks(
      "author-year",
      cite("quill84", { supplement: "p. 7", prefix: "see" }),
      cite(["quill84", "quill84book", MEER]),
      cite("zola", { form: "prose" }),
      cite("board", { form: "year" }),
      cite(["orsted", "memo"]),
    ),
  ).toEqual([
    "(see Quill, 1984a, p. 7)",
    "(Quill, 1984a, 1984b; van der Meer et al., 2019)",
    "Zola and Ames (2001)",
    "(2021)",
    "(Ørsted et al., 2023; A memo on glue, n.d.)",
  ]);
  expect(marks("author-year", cite("quill84"))).toEqual(["(Quill, 1984)"]);
});

test("BibTeX is read as programs write it, and sorted without accents or particles", () => {
  expect(entries(BIB)).toEqual([
    "Åsen, Bo and Li Wen (eds.) (2019). Imaginary Pages 2019. Notes on Nothing, vol. 41. Folly. https://doi.org/10.5555/ipc19",
    "Board of Paper and Ink (2021). Sizes: A guide. Accessed 2024-01-02. https://example.org/sizes",
    "Meer, Jan van der, François Étang and Jiří Novák (2019). Breaking lines in O(n2) time? In Bo Åsen and Li Wen (eds.), Imaginary Pages 2019, Notes on Nothing, vol. 41, pp. 12:1–12:9. Folly. https://example.org/~meer/a_b.pdf",
    "A memo on glue (n.d.). Technical report TR-7, Glue Works.",
    "Ørsted, Nils, Jr et al. (2023). α-Kerning of H2O. arXiv:2301.00001",
    "Quill, Ada E. (1984a). Setting pages, slowly. Journal of Imaginary Type, 27(2), 97–111. https://doi.org/10.5555/jit_27.2.97",
    "Quill, Ada E. (1984b). The TeX of Möbius and Homo faber. 2nd ed. Nowhere: Folly & Sons.",
    "Zola, Éva and Tom Ames (2001). Margins—a history. PhD thesis, University of Erewhon.",
  ]);
});

test("only cited works are listed, under a heading, in the words that are given", () => {
  expect(
    read(cite("zola"), bibliography(BIB, { title: "Literatur", labels: { and: "und", phdThesis: "Diss." } })),
  ).toEqual([
    "[1]",
    "Literatur",
    "[1]",
    "Éva Zola und Tom Ames. Margins—a history. Diss., University of Erewhon, 2001.",
  ]);
});

test("Hayagriva, CSL YAML and CSL JSON give the same entry as BibTeX", () => {
  const csl = {
    id: "a",
    type: "article-journal",
    title: '<span class="nocase">On</span> <i>ink</i>',
    author: [{ family: "Meer", "non-dropping-particle": "van der", given: "Jan" }, { literal: "Ink Board" }],
    "container-title": "Type",
    volume: 3,
    issue: "1",
    page: "5-9",
    issued: { "date-parts": [[2019, 5]] },
    DOI: "10.5555/1",
  };
  const sources = [
    "@article{a, author={van der Meer, Jan and {Ink Board}}, title={On ink}, journaltitle={Type}, volume=3, number=1, pages={5 - 9}, date={2019-05}, doi={https://doi.org/10.5555/1}}",
    'a:\n  type: article\n  title: "{On} ink"\n  author: ["van der Meer, Jan", Ink Board]\n  date: 2019-05\n  page-range: 5-9\n  serial-number: {doi: 10.5555/1}\n  parent: {title: Type, volume: 3, issue: 1}',
    JSON.stringify([csl], null, "\t"),
    `---\nreferences:\n- ${JSON.stringify({ ...csl, title: "[On]{.nocase} ink", issued: "2019-05" })}\n...\n`,
  ];
  for (const source of sources)
    expect(entries(source)).toEqual([
      "Meer, Jan van der and Ink Board (2019). On ink. Type, 3(1), 5–9. https://doi.org/10.5555/1",
    ]);
});

test("several sources share their @strings", () => {
  expect(
    entries(["@string{p = {Folly}}", "@book{a, title={A}, publisher=p}", "b: {title: B}", "% none yet", ""]),
  ).toEqual(["A (n.d.). Folly.", "B (n.d.)."]);
});

test("no choice of missing fields leaves stray punctuation", () => {
  const names =
    "author editor title journal booktitle series edition volume number chapter pages publisher address year note";
  const cases = fc.tuple(
    fc.constantFrom("article", "book", "incollection", "techreport"),
    fc.subarray(names.split(" ")),
  );
  const source = fc
    .sample(cases, { seed: SEED, numRuns: 80 })
    .map(([type, given], index) => `@${type}{k${index}, ${given.map((name) => `${name}={X}`)}}`);
  for (const style of ["numeric", "author-year"]) {
    const all = entries(source, { style }).filter((line) => !/^\[\d+\]$/.test(line));
    expect(all).toHaveLength(80);
    for (const line of all) expect(line).not.toMatch(/undefined|^[ .,:]| [.,:]|[,:][.,]|\.\.|\(\)| {2}|[^.]$/);
  }
});

test("accents compose as Unicode does", () => {
  const marks = { "'": "\u0301", '"': "\u0308", v: "\u030c", c: "\u0327", H: "\u030b", k: "\u0328", "~": "\u0303" };
  for (const [command, mark] of Object.entries(marks))
    for (const letter of "aceinoqsuzACOUZ") expect(addAccent(letter, command)).toBe((letter + mark).normalize("NFC"));
});

test("a BOM, CRLF or bytes change nothing, nor does rendering twice", () => {
  const doc = paper("author-year");
  const saved = new TextEncoder().encode(`\ufeff${BIB.replaceAll("\n", "\r\n")}`);
  const pdf = Buffer.from(render(doc));
  expect(pdf.equals(render(paper("author-year", saved)))).toBe(true);
  expect(pdf.equals(render(doc))).toBe(true);
});

test.each(["numeric", "author-year"])(
  "%s entries are a list to a screen reader, and only marks and web addresses are links",
  async (style) => {
    const content = [cite("zola"), bibliography([BIB, "@misc{js, url={javascript:go()}}"], { style, full: true })];
    const doc = flow(content, { metadata: { title: "T", lang: "en" }, options: { standards: ["PDF/UA-1"] } });
    const { tree } = await readStructure(render(doc));
    const [list] = elementsOf(tree, "L");
    expect(elementsOf(list, "LI")).toHaveLength(9);
    expect(elementsOf(list, "Link")).toHaveLength(5);
    expect(elementsOf(tree, "Link")).toHaveLength(6);
  },
);

test("an entry hangs, and moves whole to the next page", () => {
  const content = [
    lines("a", 3),
    bibliography(`@misc{a, title={${"word ".repeat(40)}}}`, { ...AUTHOR_YEAR, full: true }),
  ];
  expect(paginate({ linesPerPage: 6 }, content)[0]).toEqual(["a1", "a2", "a3"]);
  const [first, second] = linesOf(layout(small({ linesPerPage: 6 }, content)).pages[1]).filter((line) => line.text);
  expect([first.x, second.x]).toEqual([0, 18]);
});

test("each chapter's citations go to its own bibliography", () => {
  const list = () => bibliography("@misc{a, title={A}} @misc{b, title={B}}", { title: false });
  expect(read(cite("a"), list(), cite("b"), list())).toEqual(["[1]", "[1]", "A.", "[1]", "[1]", "B."]);
});

test("what a source leaves undefined is shown, with a warning at its place", () => {
  const source = "@article{a,\n title={\\odd{Kept} \\sign},\n journal=jx}";
  expect(entries(source)).toEqual(["Kept \\sign (n.d.). jx."]);
  const { diagnostics } = renderWithDiagnostics(wide(bibliography(source, { full: true })));
  expect(diagnostics.map(({ path }) => path).sort()).toEqual([
    "source(line 2, column 8)",
    "source(line 2, column 8)",
    "source(line 3, column 10)",
  ]);
  expect(diagnostics.map(({ type }) => type)).toEqual(Array(3).fill("bibtex_unknown"));
});

const doubling = Array.from({ length: 60 }, (_, index) => `@string{s${index + 1} = s${index} # s${index}}`).join("\n");

test.each([
  ["@misc{a,}\n@misc{a,}", "source(line 2, column 7)", /used twice.*line 1/],
  [["@misc{a,}", "a: {title: A}"], "source[1](line 1, column 1)", /used twice/],
  ["@misc{a,\n title={A}\n year=1}", "source(line 3, column 2)", /Expected ","/],
  ["@misc{a,\n title={A{", "source(line 2, column 8)", /never closed/],
  ["@misc{title={A}}", "source(line 1, column 13)", /after the key/],
  ["works.bib", "source(line 1, column 1)", /BibTeX or YAML/],
  ["- title: A", "source(line 1, column 3)", /no key/],
  ["a:\n  title: [A]", "source(line 2, column 10)", /Expected text/],
  [`@misc{a, title=${"{".repeat(100_000)}`, "source(line 1, column 217)", /past the limit/],
  [`@string{s0 = "ha"}\n${doubling}`, "source(line 24, column 15)", /past the limit/],
  [7, "source", /Expected a string/],
])("a bad source is refused at its place (%#)", (source, path, summary) => {
  expect(failure(() => entries(source))).toMatchObject({ path, summary: expect.stringMatching(summary) });
});

test("a damaged source gives entries or a located error", () => {
  const damage = fc.tuple(fc.nat(BIB.length), fc.nat(12), fc.constantFrom(...'{}"@\\$#,=%', ""));
  for (const [at, length, sign] of fc.sample(damage, { seed: SEED, numRuns: 100 })) {
    try {
      expect(entries(BIB.slice(0, at) + sign + BIB.slice(at + length)).length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof OctavoError)) throw error;
      expect(error.path).toMatch(/^source\(line/);
    }
  }
});

test("a bad citation is refused", () => {
  expect(failure(() => read(text(["See ", cite("quil84")]), bibliography(BIB))).hint).toBe('did you mean "quill84"?');
  expect(failure(() => read(cite("a"))).summary).toMatch(/no bibliography/);
  expect(failure(() => cite([])).path).toBe("key");
  expect(failure(() => cite("a", { supplement: footnote("b") })).path).toBe("supplement");
});
