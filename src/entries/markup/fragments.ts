// Markdown and HTML as content.

import { Source, type SourceText } from "../../data/source.js";
import type { BlockNode } from "../../document/nodes.js";
import { convert } from "./convert/convert.js";
import { MarkupDiagnostics } from "./diagnostics.js";
import { parseHtml } from "./html/parse.js";
import { isTemplate, readLiteral, type Written } from "./literal.js";
import { parseMarkdown } from "./markdown/parse.js";
import { type HtmlOptions, htmlOptions, type MarkdownOptions, markdownOptions, resolveOptions } from "./options.js";
import { VALUES } from "./values.js";

/** A tag for template literals. An interpolated string is always text, and an interpolated node is placed. */
export type Literal = (strings: TemplateStringsArray, ...values: unknown[]) => BlockNode;

/** CommonMark with tables, task lists, footnotes and HTML, as one block. */
export function markdown(text: SourceText, options?: MarkdownOptions): BlockNode {
  const settings = resolveOptions(options, markdownOptions);
  const source = new Source(text);
  const remarks = new MarkupDiagnostics(source, settings.allow);
  return convert(parseMarkdown(source, 0, settings, remarks), source, settings, remarks);
}

function fromHtml(text: SourceText, options?: HtmlOptions): BlockNode {
  const settings = resolveOptions(options, htmlOptions);
  const source = new Source(text);
  const remarks = new MarkupDiagnostics(source, settings.allow);
  return convert(
    { root: parseHtml(source, remarks), footnotes: new Map(), isMarkdown: false },
    source,
    settings,
    remarks,
  );
}

function tagOf(read: typeof markdown, check: typeof markdownOptions, isHtml: boolean) {
  /** What each literal was written as, since a row or an item means nothing alone. */
  const known = new WeakMap<object, Written & { readonly options: MarkdownOptions | undefined }>();
  return (options?: MarkdownOptions): Literal => {
    check(options, "");
    const writtenAs = (value: object) => {
      const written = known.get(value);
      return (written?.options ?? options) === options ? written : undefined;
    };
    return (strings, ...given) => {
      const written = readLiteral(strings, given, {
        writtenAs,
        isHtml,
        hasFormulas: !isHtml && Boolean(options?.math),
      });
      const node = read(written.text, { ...options, [VALUES]: written.values });
      known.set(node, { ...written, options });
      return node;
    };
  };
}

const markdownTag = tagOf(markdown, markdownOptions, false);
const htmlTag = tagOf(fromHtml, htmlOptions, true);

/** Markdown in a template literal, which may be indented. `md.with(options)` is the same tag with options. */
export const md: Literal & { with(options: MarkdownOptions): Literal } = Object.assign(markdownTag(), {
  with: markdownTag,
});

/** HTML, as editors write it, as one block. It is also a tag for template literals, as `md` is. */
export function html(text: SourceText, options?: HtmlOptions): BlockNode;
export function html(strings: TemplateStringsArray, ...values: unknown[]): BlockNode;
export function html(given: SourceText | TemplateStringsArray, ...rest: unknown[]): BlockNode {
  // The options are checked there.
  return isTemplate(given) ? htmlTag()(given, ...rest) : Reflect.apply(fromHtml, undefined, [given, rest[0]]);
}

html.with = (options: HtmlOptions): Literal => htmlTag(options);
