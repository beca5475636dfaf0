// `markdown`, `md` and `html`: the functions that turn markup into a block, for use among a document's other content.

import { Source, type SourceText } from "../../data/source.js";
import type { BlockNode } from "../../document/nodes.js";
import { convert } from "./convert/convert.js";
import { MarkupDiagnostics } from "./diagnostics.js";
import { parseHtml } from "./html/parse.js";
import { parseMarkdown } from "./markdown/parse.js";
import { type HtmlOptions, htmlOptions, type MarkdownOptions, markdownOptions, resolveOptions } from "./options.js";
import { type ExpandedLiteral, expandLiteral, isTemplate } from "./template-literal.js";
import { VALUES } from "./values.js";

/**
 * A tag for template literals. An interpolated string is always text, never markup. An interpolated node is placed as
 * it is.
 */
export type Literal = (strings: TemplateStringsArray, ...values: unknown[]) => BlockNode;

/** Turns Markdown into one block. It reads CommonMark, with tables, task lists, footnotes and HTML. */
export function markdown(text: SourceText, options?: MarkdownOptions): BlockNode {
  const settings = resolveOptions(options, markdownOptions);
  const source = new Source(text);
  const diagnostics = new MarkupDiagnostics(source, settings.allow);
  return convert(parseMarkdown(source, 0, settings, diagnostics), source, settings, diagnostics);
}

function htmlBlock(text: SourceText, options?: HtmlOptions): BlockNode {
  const settings = resolveOptions(options, htmlOptions);
  const source = new Source(text);
  const diagnostics = new MarkupDiagnostics(source, settings.allow);
  return convert(
    { root: parseHtml(source, diagnostics), footnotes: new Map(), isMarkdown: false },
    source,
    settings,
    diagnostics,
  );
}

function makeTagFactory(parse: typeof markdown, check: typeof markdownOptions, isHtml: boolean) {
  /** The source of each node that this tag has made, so that a row or an item can be spliced into another literal. */
  const sources = new WeakMap<object, ExpandedLiteral & { readonly options: MarkdownOptions | undefined }>();
  return (options?: MarkdownOptions): Literal => {
    check(options, "");
    const sourceOf = (value: object) => {
      const expanded = sources.get(value);
      return (expanded?.options ?? options) === options ? expanded : undefined;
    };
    return (strings, ...values) => {
      const expanded = expandLiteral(strings, values, {
        sourceOf,
        isHtml,
        hasFormulas: !isHtml && Boolean(options?.math),
      });
      const node = parse(expanded.text, { ...options, [VALUES]: expanded.values });
      sources.set(node, { ...expanded, options });
      return node;
    };
  };
}

const markdownTag = makeTagFactory(markdown, markdownOptions, false);
const htmlTag = makeTagFactory(htmlBlock, htmlOptions, true);

/** Markdown in a template literal, which may be indented. `md.with(options)` is the same tag with options. */
export const md: Literal & { with(options: MarkdownOptions): Literal } = Object.assign(markdownTag(), {
  with: markdownTag,
});

/** Turns HTML, such as a rich text editor saves, into one block. It is also a tag for template literals, as `md` is. */
export function html(text: SourceText, options?: HtmlOptions): BlockNode;
export function html(strings: TemplateStringsArray, ...values: unknown[]): BlockNode;
export function html(input: SourceText | TemplateStringsArray, ...rest: unknown[]): BlockNode {
  // `htmlBlock` checks the options, whatever their type.
  return isTemplate(input) ? htmlTag()(input, ...rest) : Reflect.apply(htmlBlock, undefined, [input, rest[0]]);
}

html.with = (options: HtmlOptions): Literal => htmlTag(options);
