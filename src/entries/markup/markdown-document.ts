import { type Content, type Document, flow, heading, type InlineContent, toc } from "octavo";
import { fields } from "../../base/check.js";
import { pathOf } from "../../base/path.js";
import { Source, type SourceText } from "../../data/source.js";
import { makeBibliography } from "./citations/bibliography.js";
import { optionsIn } from "./convert/conversion.js";
import { convert } from "./convert/convert.js";
import { MarkupDiagnostics } from "./diagnostics.js";
import { type FrontMatter, type Matter, metadataOf, readFrontMatter } from "./front-matter.js";
import { hasOwnWords, marginLine, TITLE, titleBlock, titleText } from "./furniture.js";
import { parseMarkdown } from "./markdown/parse.js";
import { MARKDOWN_OPTIONS, type MarkdownOptions, type MarkupSettings, resolveOptions } from "./options.js";
import { firstStated, furniture, PAGES_OPTIONS, type PagesOptions, TEXT, templateOf } from "./pages.js";
import { HtmlCascade } from "./style/cascade.js";
import type { Theme } from "./theme.js";
import { findElement, forEachElement, type MarkupElement, makeElement, textOf } from "./tree.js";

const documentOptions = fields("markdownDocument()", { ...MARKDOWN_OPTIONS, ...PAGES_OPTIONS });

/** Headings down to `depth` are numbered. */
function numbered(theme: Theme, depth: number): Theme {
  const levels = (["h1", "h2", "h3", "h4", "h5", "h6"] as const).map((name, index) => {
    const given = theme[name] ?? (typeof theme.heading === "function" ? theme.heading : undefined);
    const own = index < depth ? { numbered: true } : {};
    return [name, typeof given === "function" ? given : { ...own, ...optionsIn(given) }];
  });
  return { ...theme, ...Object.fromEntries(levels) };
}

/** Without a `level`, the text ends in a heading of its own for it. */
function references(
  { matter, offsetOf }: FrontMatter,
  source: Source,
  { files }: MarkupSettings,
  level: number | undefined,
): Content {
  const { bibliography: names, citationStyle: style, bibliographyTitle } = matter;
  if (!names) return undefined;
  const sources = names.map((name) => {
    const text = files.find(name);
    if (text !== undefined) return new Source(text, pathOf("files", name));
    throw source.errorAt(
      offsetOf("bibliography"),
      `The bibliography "${name}" is not among the files.`,
      "check its name.",
    );
  });
  return makeBibliography(sources, { style, level, title: level === undefined ? false : bibliographyTitle });
}

function withFonts(
  document: Document,
  { matter, offsetOf }: FrontMatter,
  source: Source,
  { files }: MarkupSettings,
): Document {
  return (matter.font ?? []).reduce((added, name, index) => {
    const data = files.find(name);
    if (data === undefined || typeof data === "string")
      throw source.errorAt(
        offsetOf("font"),
        `The font "${name}" is not among the files.`,
        "name a font file, such as Brand-Regular.ttf.",
      );
    // Faces of one family share the start of their names.
    const family = name.replace(/^.*[/\\]|[-_][^-_/]*$|\.\w+$/g, "") || name;
    const next = added.addFont({ family, data });
    return index === 0 ? next.putOptions({ text: { font: family } }) : next;
  }, document);
}

/** The headings, paragraphs, lists and tables, in order. */
function outlineOf(root: MarkupElement): MarkupElement[] {
  const found: MarkupElement[] = [];
  forEachElement(root, (element) => /^(?:h[1-6]|p|ul|ol|pre|table)$/.test(element.name) && found.push(element));
  return found;
}

/** The theme for a text whose one heading of level 1 is its title. What front matter has to add follows that. */
function withTitle(opening: MarkupElement, matter: Matter, theme: Theme, own: Theme["h1"]): Theme {
  if (!(matter.toc || matter.subtitle || matter.author || matter.date || matter.abstract)) return { ...theme, h1: own };
  const siblings = opening.parent?.content ?? [];
  if (matter.toc)
    siblings.splice(
      siblings.indexOf(opening) + 1,
      0,
      makeElement("span", {}, opening.offset, undefined, { kind: "contents", options: matter.toc }),
    );
  const title = (words: InlineContent) =>
    heading(1, words, { ...TITLE, toc: false, spaceBefore: 0, spaceAfter: 0, ...optionsIn(own) });
  return {
    ...theme,
    h1: (words, info) => titleBlock(matter, typeof own === "function" ? own(words, info) : title(words)),
  };
}

/** A whole document. Front matter sets its metadata, page, header, footer, contents and heading numbers. */
export function markdownDocument(text: SourceText, options?: MarkdownOptions & PagesOptions): Document {
  const given = resolveOptions(options, documentOptions);
  const source = new Source(text);
  const remarks = new MarkupDiagnostics(source);
  const front = readFrontMatter(source, given.values, remarks);
  const { matter } = front;
  if (matter.math && !given.math)
    throw source.errorAt(front.offsetOf("math"), "The text asks for formulas.", [
      { text: 'pass { math }, from "octavo/math"', option: "math" },
    ]);
  const math = matter.math === false ? undefined : given.math;
  const tree = parseMarkdown(source, front.end, { ...given, math, breaks: matter.breaks ?? given.breaks }, remarks);
  const paper = templateOf(options?.page, {
    ...matter.page,
    ...(matter.margin !== undefined && { margin: matter.margin }),
  });
  const cascade = new HtmlCascade(tree, source, given, remarks, paper);

  const outline = outlineOf(tree.root);
  const [opening] = outline;
  const firstHeading = outline.find(({ name }) => name.startsWith("h"));
  const guessed = given.values.toSingleLine(firstHeading && textOf(firstHeading));
  const repeatsTitle = opening?.name === "h1" && guessed === (matter.title ?? guessed);
  const isTitled = repeatsTitle && !findElement(tree.root, (element) => element.name === "h1" && element !== opening);
  const usual = numbered(given.theme, matter.numberHeadings ?? 0);
  const theme = isTitled ? withTitle(opening, matter, usual, given.theme.h1 ?? given.theme.heading) : usual;
  const top = isTitled || !outline.some(({ name }) => name === "h1") ? 2 : 1;
  const endsInHeading = outline.at(-1)?.name.startsWith("h");
  const body = convert(
    tree,
    source,
    { ...given, theme },
    remarks,
    cascade,
    references(front, source, given, endsInHeading ? undefined : top),
  );

  const metadata = firstStated(metadataOf(matter), options?.metadata, { lang: options?.lang, title: guessed });
  const above = isTitled
    ? []
    : [
        titleBlock(matter, !repeatsTitle && matter.title && titleText(matter.title)),
        matter.toc && toc({ ...matter.toc, spaceAfter: "2em" }),
      ];
  const line = (own: Matter["header"]) => own && marginLine(own, { ...matter, title: metadata.title }, given.values);
  const hasFooter = (matter.footer ?? options?.footer) !== undefined;
  return flow([...above, body], {
    pageTemplate: paper,
    sections: [
      // On the first page, the title takes the place of a header of fields alone. By default that page has no number.
      ...furniture(
        "header",
        line(matter.header) ?? options?.header,
        matter.title && matter.header && !hasOwnWords(matter.header) ? "rest" : "all",
      ),
      ...(hasFooter
        ? furniture("footer", line(matter.footer) ?? options?.footer)
        : furniture("footer", line("{page}"), "rest")),
    ],
    metadata,
    options: { text: { ...TEXT, ...(matter.direction && { direction: matter.direction }) }, allow: given.allow },
  }).pipe((document) => withFonts(document, front, source, given));
}
