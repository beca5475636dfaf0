import { type Document, flow } from "octavo";
import { fields } from "../../base/check.js";
import { Source, type SourceText } from "../../data/source.js";
import { convert } from "./convert/convert.js";
import { MarkupDiagnostics } from "./diagnostics.js";
import { parseHtml } from "./html/parse.js";
import { HTML_OPTIONS, type HtmlOptions, resolveOptions } from "./options.js";
import { firstStated, furniture, PAGES_OPTIONS, type PagesOptions, TEXT, templateOf } from "./pages.js";
import { HtmlCascade } from "./style/cascade.js";
import { marginBoxContent } from "./style/margin-boxes.js";
import { readPageRule } from "./style/page.js";
import { DEFAULT_FONT_SIZE } from "./style/units.js";
import { findElement, textOf } from "./tree.js";

const documentOptions = fields("htmlDocument()", { ...HTML_OPTIONS, ...PAGES_OPTIONS });

/** A whole document. Its `<title>`, `<meta>` and `lang` are the metadata, and `@page` sets the paper. */
export function htmlDocument(text: SourceText, options?: HtmlOptions & PagesOptions): Document {
  const settings = resolveOptions(options, documentOptions);
  const source = new Source(text);
  const remarks = new MarkupDiagnostics(source);
  const root = parseHtml(source, remarks);
  const sheet = findElement(root, ({ name }) => name === "style") ?? root;
  const meta = (key: string) => {
    const found = findElement(
      root,
      ({ name, attributes }) => name === "meta" && attributes.name?.toLowerCase() === key,
    );
    return settings.values.toSingleLine(found?.attributes.content);
  };
  const named = (tag: RegExp) => {
    const found = findElement(root, ({ name, parent }) => tag.test(name) && parent?.name !== "svg");
    return settings.values.toSingleLine(found && textOf(found));
  };
  const stated = {
    title: named(/^title$/),
    author: meta("author"),
    subject: meta("description"),
    keywords: meta("keywords"),
  };
  const tree = { root, footnotes: new Map(), isMarkdown: false };
  // As in a browser, media queries see the paper that the caller chose, and not what @page makes of it.
  const cascade = new HtmlCascade(tree, source, settings, remarks, templateOf(options?.page, {}));
  const { size, margin } = readPageRule(cascade.page, (name) => cascade.ignore(sheet, `"${name}" in @page`));
  const lang = cascade.styleOf(root, DEFAULT_FONT_SIZE)?.text.lang;
  const linesOf = marginBoxContent(cascade.marginBoxes, settings.values);
  const sections = (["header", "footer"] as const).flatMap((region) =>
    linesOf(region).flatMap(({ pages, content }) => {
      const given = options?.[region];
      return furniture(region, content && given ? [content, given] : (content ?? given), pages);
    }),
  );
  return flow(convert(tree, source, settings, remarks, cascade), {
    pageTemplate: templateOf(options?.page, { ...size, ...(Object.keys(margin).length > 0 && { margin }) }),
    sections,
    metadata: firstStated({ ...stated, lang }, options?.metadata, { lang: options?.lang, title: named(/^h\d$/) }),
    options: { text: TEXT, allow: settings.allow },
  });
}
