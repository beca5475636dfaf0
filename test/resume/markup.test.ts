import fc from "fast-check";
import { Resume } from "octavo/resume";
import { expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { linesOf, notesOf, withSections } from "./resumes.js";

const raw = String.raw;
const withText = (value) => withSections({ S: [value] });
const htmlOf = (value) => /<p>(.*)<\/p>/s.exec(Resume.html(withText(value), { onDiagnostic() {} }))?.[1];

test.each([
  [raw`\textbf{Led} \textit{a \underline{crew}}`, "<strong>Led</strong> <em>a </em><em><u>crew</u></em>"],
  [raw`Raised $5M, led \textbf{sales}, saved $2M`, "Raised $5M, led <strong>sales</strong>, saved $2M"],
  [raw`30\% of R\&D, \$5, C\#, a\_b`, "30% of R&amp;D, $5, C#, a_b"],
  [raw`\href{https://a.example/a\_b}{**Site**}`, '<a href="https://a.example/a_b"><strong>Site</strong></a>'],
  [raw`\url{a.example}`, '<a href="https://a.example">a.example</a>'],
  [raw`{\bf Bold} 1\textsuperscript{st}`, "<strong>Bold</strong> 1<sup>st</sup>"],
  [raw`M\"uller, Universit\'e, \c{c}a, \LaTeX{} and \LaTeX`, "Müller, Université, ça, LaTeX and LaTeX"],
  [raw`a \textbar{} b\newline c \\ d\hspace{1cm}e\vspace{2pt}`, "a | b<br>c <br>d e"],
  [raw`\textcolor{red}{Hot}`, '<span style="color: #ff0000">Hot</span>'],
  [raw`$\sim$50 at 3$\times$, $R^2$, CO$_2$ $|$ $O(n)$`, "~50 at 3×, R<sup>2</sup>, CO<sub>2</sub> | O(n)"],
  [raw`$$\frac{a+b}{2} \leq 90^\circ$$ $\LaTeX$`, "(a+b)/2 ≤ 90° LaTeX"],
  ["2019--2021 -- a---b ``c''", "2019–2021 – a—b “c”"],
  ["#underline[Link] #strong[a #emph[b]]", "<u>Link</u> <strong>a </strong><strong><em>b</em></strong>"],
  ["[#underline[Link]](https://a.example)", '<a href="https://a.example"><u>Link</u></a>'],
  ['#link("https://a.example")[A [1]] H#sub[2]O', '<a href="https://a.example">A [1]</a> H<sub>2</sub>O'],
  ['#text(fill: rgb("#008000"), weight: "bold")[Go]', '<strong><span style="color: #008000">Go</span></strong>'],
  ['a#h(1fr)b#linebreak() #strong("c") #emph([d]) #sym.arrow.r', "a b<br><strong>c</strong> <em>d</em> →"],
  ['$$alpha -> x^(n+1) "km"$$', "α → x<sup>n+1</sup> km"],
  ["<strong>A</strong><br/>b &amp; <I>c</I>", "<strong>A</strong><br>b &amp; <em>c</em>"],
  ['<p>A <a href="https://a.example">b</a></p>\n<p>C</p>', 'A <a href="https://a.example">b</a><br>C'],
  ['<a href="javascript:x" onclick="y">A</a>', "A"],
  ["**注意：**本文", "<strong>注意：</strong>本文"],
  ["<ol><li>A<li><p>B</p></ol>", "1. A<br>2. B"],
])("%s is styled text", (value, html) => {
  expect(htmlOf(value)).toBe(html);
  expect(notesOf(withText(value))).toEqual([]);
});

test.each([
  "from $5 to $6, or $5M-$10M",
  "Saved $$ on hosting (AWS) and made $$ for clients",
  raw`Moved C:\data\large and D:\small\par files`,
  "US$ 5 and R$ 6, 10k$-20k$",
  "$HOME/$USER and $$$",
  raw`C:\new\times and TCP\IP`,
  "C#, F#(4), #1 and #hashtag",
  "--help and a--b",
  "{braces} and [brackets]",
])("%s prints as typed", (value) => expect(htmlOf(value)).toBe(value));

test("a tag that is not closed, and markup in code, print as typed", () => {
  expect(htmlOf("the <div> and <b> tags, `<p>#emph[a]</p>`")).toBe(
    "the &lt;div&gt; and &lt;b&gt; tags, <code>&lt;p&gt;#emph[a]&lt;/p&gt;</code>",
  );
});

test.each([
  [raw`\fbox{Kept}`, "Kept"],
  ["#rotate(9deg)[Kept]", "Kept"],
  ['#image("a.png")', "#image(&quot;a.png&quot;)"],
])("%s keeps its text, with a warning", (value, html) => {
  expect(htmlOf(value)).toBe(html);
  expect(notesOf(withText(value))).toEqual(["unsupported_option cv.sections.S[0]"]);
});

test("an HTML list that ends a summary becomes bullets", () => {
  const summary = "<p>Ran <b>it</b></p><ul>\n <li>One<ul><li>Under</li></ul></li>\n <li>Two</li></ul>";
  expect(Resume.markdown({ work: [{ name: "Firm", summary }] })).toContain("Ran **it**\n\n- One\n  - Under\n- Two\n");
});

test("a list within prose is set as bullets too, with its later lines under its text", () => {
  const summary = "Ferries:<ul><li>One<br>more</li></ul>Tugs:<ul><li><b>Two</b></li></ul>";
  for (const data of [{ basics: { summary } }, withSections({ S: [{ name: "Boats", summary }] })]) {
    const options = { onDiagnostic() {} };
    expect(Resume.markdown(data, options)).toContain("Ferries:\n\n- One\\\n  more\n\nTugs:\n\n- **Two**");
    expect(Resume.html(data, options)).toContain("<p>Ferries:</p>\n<ul><li>One<br>more</li></ul>\n<p>Tugs:</p>");
    const xOf = (words) => linesOf(data).find(({ text }) => text === words).x;
    expect(xOf("more")).toBe(xOf("One"));
    expect(xOf("more")).toBeGreaterThan(xOf("Tugs:"));
  }
});

test("titles, dates and templates may have markup, and the page shows its styles", () => {
  const design = { templates: { normal_entry: { main_column: "#underline[NAME]" } } };
  const data = withSections({ "Knots \\& Sails": [{ name: "H#sub[2]O", date: "May -- June" }] }, { design });
  const [, title, name, date] = linesOf(data);
  expect([title.text, name.text, date.text]).toEqual(["Knots & Sails", "H2O", "May – June"]);
  expect(name.runs[1].size).toBeLessThan(name.runs[0].size);
  expect(Resume.markdown(data)).toContain("<u>H</u><sub><u>2</u></sub><u>O</u>");
});

test("no word is lost, however commands nest or are left open", () => {
  const openings = ["\\textbf{", "#strong[", "<b>", "<li>", "<ul>", "**", "[", "{\\it ", "#x["];
  const signs = [...openings, "}", "]", "</b>", "</ul>", "](a.example)", "<br>", "$", "`"];
  const countOf = (text) => text.split("Word").length;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...signs), { minLength: 1, maxLength: 30 }), (parts) => {
      const value = parts.map((part) => `${part}Word`).join("");
      expect(countOf(Resume.html(withText(value), { onDiagnostic() {} }))).toBe(countOf(value));
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(htmlOf(`${"#emph[".repeat(50)}Word${"]".repeat(50)}`)).toContain("Word");
});
