import { Document, flow } from "octavo";
import { fields, invalid } from "../../base/check.js";
import { Source, type SourceText } from "../../data/source.js";
import { convert } from "./convert/convert.js";
import { IdRegistry } from "./convert/ids.js";
import { MarkupDiagnostics } from "./diagnostics.js";
import { parseHtml } from "./html/parse.js";
import { validLanguageTag } from "./language-tag.js";
import { HTML_OPTIONS, type HtmlOptions, resolveOptions } from "./options.js";
import {
  DEFAULT_TEXT_STYLE,
  headerFooterSections,
  makePageTemplate,
  mergeMetadata,
  PAGES_OPTIONS,
  type PagesOptions,
} from "./page-setup.js";
import { HtmlCascade } from "./style/cascade.js";
import { marginBoxContent, marginBoxesOf, readPageRule } from "./style/page-rule.js";
import { DEFAULT_FONT_SIZE } from "./style/units.js";
import { findElement, textOf } from "./tree.js";
import { isWebPage, printWebPage, WEB_PAGE_OPTIONS, type WebPageOptions } from "./web/web-page.js";

const documentOptions = fields("htmlDocument()", { ...HTML_OPTIONS, ...PAGES_OPTIONS, ...WEB_PAGE_OPTIONS });

/**
 * Makes a whole document from HTML. `<title>`, `<meta>` and `lang` give the metadata, and `@page` sets the paper. A text with
 * a doctype or an `<html>` element is printed as a browser does. A fragment has the theme's look.
 */
export function htmlDocument(text: SourceText, options?: HtmlOptions & PagesOptions & WebPageOptions): Document {
  const settings = resolveOptions(options, documentOptions);
  const source = new Source(text);
  const diagnostics = new MarkupDiagnostics(source);
  // A caller who passes a theme wants its look, and not a browser's.
  const hasTemplate = Boolean(options?.headerTemplate || options?.footerTemplate);
  if (hasTemplate && options?.theme)
    throw invalid(
      "theme",
      "A header or footer template is printed as a browser does, which has no theme.",
      "use the options header and footer.",
    );
  const printsAsBrowser = (hasTemplate || isWebPage(source.text)) && !options?.theme;
  const root = parseHtml(source, diagnostics, undefined, undefined, !printsAsBrowser);
  const metaContent = (key: string) => {
    const found = findElement(
      root,
      ({ name, attributes }) => name === "meta" && attributes.name?.toLowerCase() === key,
    );
    return settings.values.toSingleLine(found?.attributes.content);
  };
  const textOfFirst = (tag: RegExp) => {
    const found = findElement(root, ({ name, parent }) => tag.test(name) && parent?.name !== "svg");
    return settings.values.toSingleLine(found && textOf(found));
  };
  const statedMetadata = {
    title: textOfFirst(/^title$/),
    author: metaContent("author"),
    subject: metaContent("description"),
    keywords: metaContent("keywords"),
  };
  if (printsAsBrowser) {
    const context = { ...settings, source, diagnostics, ids: new IdRegistry(), pictures: new Map() };
    const { document, firstHeading } = printWebPage(root, options, context);
    const lang = validLanguageTag(settings.values.fill(root.attributes.lang ?? ""));
    const metadata = mergeMetadata({ ...statedMetadata, lang }, options?.metadata, { lang: options?.lang });
    const heading = metadata.title === undefined ? settings.values.toSingleLine(firstHeading()) : undefined;
    return Document.withHeadingAsTitle(document.putMetadata(metadata), heading);
  }
  const tree = { root, footnotes: new Map(), isMarkdown: false };
  // As in a browser, media queries see the paper that the caller chose, not the size that @page sets.
  const cascade = new HtmlCascade(
    tree,
    source,
    settings,
    diagnostics,
    makePageTemplate(options?.page, {}),
    options?.media === "screen",
  );
  const { size, margin } = readPageRule(cascade.pageRules, (declaration) =>
    cascade.reportIgnored(root, `"${declaration.name}" in @page`, declaration),
  );
  const lang = cascade.styleOf(root, DEFAULT_FONT_SIZE)?.text.lang;
  const linesOf = marginBoxContent(marginBoxesOf(cascade.pageRules), settings.values);
  const sections = (["header", "footer"] as const).flatMap((region) =>
    linesOf(region).flatMap(({ pages, content }) => {
      const fromOptions = options?.[region];
      return headerFooterSections(
        region,
        content && fromOptions ? [content, fromOptions] : (content ?? fromOptions),
        pages,
      );
    }),
  );
  const document = flow(convert(tree, source, settings, diagnostics, cascade), {
    pageTemplate: makePageTemplate(options?.page, { ...size, ...(Object.keys(margin).length > 0 && { margin }) }),
    sections,
    metadata: mergeMetadata({ ...statedMetadata, lang }, options?.metadata, { lang: options?.lang }),
    options: { text: DEFAULT_TEXT_STYLE, allow: settings.allow, scale: options?.scale },
  });
  return Document.withHeadingAsTitle(document, textOfFirst(/^h\d$/));
}
