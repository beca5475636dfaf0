import { type Content, Document, flow, heading, type InlineContent, toc } from "octavo";
import { fields } from "../../base/check.js";
import { pathOf } from "../../base/path.js";
import { POINT } from "../../base/units.js";
import { Source, type SourceText } from "../../data/source.js";
import { makeBibliography } from "./citations/bibliography.js";
import { convert } from "./convert/convert.js";
import { MarkupDiagnostics } from "./diagnostics.js";
import { type FrontMatter, type FrontMatterValues, metadataOf, readFrontMatter } from "./front-matter.js";
import { hasLiteralText, headerFooterLine, TITLE_STYLE, titleBlock, titleText } from "./front-matter-content.js";
import { hanLanguageOf } from "./markdown/cjk.js";
import { parseMarkdown } from "./markdown/parse.js";
import { MARKDOWN_OPTIONS, type MarkdownOptions, type MarkupSettings, resolveOptions } from "./options.js";
import {
  DEFAULT_TEXT_STYLE,
  headerFooterSections,
  makePageTemplate,
  mergeMetadata,
  PAGES_OPTIONS,
  type PagesOptions,
} from "./page-setup.js";
import { HtmlCascade } from "./style/cascade.js";
import { type Theme, themeOptionsOf } from "./theme.js";
import { findElement, forEachElement, type MarkupElement, makeElement, textOf } from "./tree.js";

const documentOptions = fields("markdownDocument()", { ...MARKDOWN_OPTIONS, ...PAGES_OPTIONS });

/** The theme with headings numbered down to level `depth`. */
function withNumberedHeadings(theme: Theme, depth: number): Theme {
  const levels = (["h1", "h2", "h3", "h4", "h5", "h6"] as const).map((name, index) => {
    const entry = theme[name] ?? (typeof theme.heading === "function" ? theme.heading : undefined);
    const numbering = index < depth ? { numbered: true } : {};
    return [name, typeof entry === "function" ? entry : { ...numbering, ...themeOptionsOf(entry) }];
  });
  return { ...theme, ...Object.fromEntries(levels) };
}

/** The bibliography that front matter names. `level` is undefined if the text already ends in a heading for it. */
function bibliographyOf(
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

/** Adds the font files that front matter names. The family of the first becomes the font of the text. */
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
    // The family is the start of the file's name, which its faces share: "fonts/Brand-Bold.ttf" gives "Brand".
    const family = name.replace(/^.*[/\\]|[-_][^-_/]*$|\.\w+$/g, "") || name;
    const next = added.addFont({ family, data });
    return index === 0 ? next.putOptions({ text: { font: family } }) : next;
  }, document);
}

/** The headings, paragraphs, lists, code blocks and tables, in order. */
function outlineOf(root: MarkupElement): MarkupElement[] {
  const found: MarkupElement[] = [];
  forEachElement(root, (element) => /^(?:h[1-6]|p|ul|ol|pre|table)$/.test(element.name) && found.push(element));
  return found;
}

/**
 * The theme for a text whose only level 1 heading is its title. That heading becomes the title block, with front
 * matter's subtitle and byline. If front matter asks for a table of contents, this inserts one into the tree after the
 * heading.
 */
function withTitleHeading(firstBlock: MarkupElement, matter: FrontMatterValues, theme: Theme, h1: Theme["h1"]): Theme {
  if (!(matter.toc || matter.subtitle || matter.author || matter.date || matter.abstract)) return { ...theme, h1 };
  const siblings = firstBlock.parent?.content ?? [];
  if (matter.toc)
    siblings.splice(
      siblings.indexOf(firstBlock) + 1,
      0,
      makeElement("span", {}, firstBlock.offset, undefined, { kind: "contents", options: matter.toc }),
    );
  const title = (content: InlineContent) =>
    heading(1, content, { ...TITLE_STYLE, toc: false, spaceBefore: 0, spaceAfter: 0, ...themeOptionsOf(h1) });
  return {
    ...theme,
    h1: (content, info) => titleBlock(matter, typeof h1 === "function" ? h1(content, info) : title(content)),
  };
}

/** Makes a whole document from Markdown. Front matter sets its metadata, page, header, footer and contents. */
export function markdownDocument(text: SourceText, options?: MarkdownOptions & PagesOptions): Document {
  const settings = resolveOptions(options, documentOptions);
  const source = new Source(text);
  const diagnostics = new MarkupDiagnostics(source);
  const frontMatter = readFrontMatter(source, settings.values, diagnostics);
  const { matter } = frontMatter;
  if (matter.math && !settings.math)
    throw source.errorAt(frontMatter.offsetOf("math"), "The text asks for formulas.", [
      { text: 'pass { math }, from "octavo/math"', option: "math" },
    ]);
  const math = matter.math === false ? undefined : settings.math;
  const tree = parseMarkdown(
    source,
    frontMatter.end,
    { ...settings, math, breaks: matter.breaks ?? settings.breaks },
    diagnostics,
  );
  const paper = makePageTemplate(options?.page, {
    ...matter.page,
    ...(matter.margin !== undefined && { margin: matter.margin }),
  });
  const cascade = new HtmlCascade(tree, source, settings, diagnostics, paper);

  // The title comes from front matter, or is the text's own first heading. It must not be printed twice.
  const outline = outlineOf(tree.root);
  const [firstBlock] = outline;
  const firstHeading = outline.find(({ name }) => name.startsWith("h"));
  const firstHeadingText = settings.values.toSingleLine(firstHeading && textOf(firstHeading));
  const opensWithTitle = firstBlock?.name === "h1" && firstHeadingText === (matter.title ?? firstHeadingText);
  const isTitleInText =
    opensWithTitle && !findElement(tree.root, (element) => element.name === "h1" && element !== firstBlock);
  const numberedTheme = withNumberedHeadings(settings.theme, matter.numberHeadings ?? 0);
  const theme = isTitleInText
    ? withTitleHeading(firstBlock, matter, numberedTheme, settings.theme.h1 ?? settings.theme.heading)
    : numberedTheme;
  const topLevel = isTitleInText || !outline.some(({ name }) => name === "h1") ? 2 : 1;
  const endsInHeading = outline.at(-1)?.name.startsWith("h");
  // Chinese, Japanese and Korean draw many Han characters differently, so a text that states no language needs one.
  const lang = (matter.lang ?? options?.metadata?.lang ?? options?.lang) ? undefined : hanLanguageOf(source.text);
  const bodyRegion = paper.regions.find(({ role }) => role === "body");
  const pageBody = bodyRegion && { width: bodyRegion.width / POINT, size: DEFAULT_TEXT_STYLE.size };
  const body = convert(
    tree,
    source,
    { ...settings, theme: lang ? { ...theme, text: { lang, ...theme.text } } : theme, pageBody },
    diagnostics,
    cascade,
    bibliographyOf(frontMatter, source, settings, endsInHeading ? undefined : topLevel),
  );

  const metadata = mergeMetadata(metadataOf(matter), options?.metadata, { lang: options?.lang });
  const titleAndContents = isTitleInText
    ? []
    : [
        titleBlock(matter, !opensWithTitle && matter.title && titleText(matter.title)),
        matter.toc && toc({ ...matter.toc, spaceAfter: "2em" }),
      ];
  const line = (option: FrontMatterValues["header"]) =>
    option && headerFooterLine(option, { ...matter, title: metadata.title ?? firstHeadingText }, settings.values);
  const hasFooter = (matter.footer ?? options?.footer) !== undefined;
  return flow([...titleAndContents, body], {
    pageTemplate: paper,
    sections: [
      // The page with the title has no header of only fields, such as "{title}", and by default no page number.
      ...headerFooterSections(
        "header",
        line(matter.header) ?? options?.header,
        matter.title && matter.header && !hasLiteralText(matter.header) ? "rest" : "all",
      ),
      ...(hasFooter
        ? headerFooterSections("footer", line(matter.footer) ?? options?.footer)
        : headerFooterSections("footer", line("{page}"), "rest")),
    ],
    metadata,
    options: {
      text: { ...DEFAULT_TEXT_STYLE, ...(matter.direction && { direction: matter.direction }) },
      allow: settings.allow,
    },
  }).pipe((document) =>
    withFonts(Document.withHeadingAsTitle(document, firstHeadingText), frontMatter, source, settings),
  );
}
