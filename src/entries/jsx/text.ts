// The components for paragraphs, and for what stands inside them.
import {
  type BlockNode,
  block,
  type Color,
  type Content,
  code,
  currentHeading,
  emph,
  type FieldNode,
  type FlowNode,
  type FootnoteNode,
  type FootnoteOptions,
  footnote,
  type HeadingOptions,
  heading,
  highlight,
  type InlineBoxNode,
  type InlineOptions,
  type InlinePictureNode,
  inline,
  link,
  numberOf,
  pageCount,
  pageNumber,
  pageOf,
  type SpanNode,
  type SpanOptions,
  smallCaps,
  span,
  strike,
  strong,
  sub,
  sup,
  type TextLine,
  type TextNode,
  type TextOptions,
  text,
  underline,
} from "octavo";
import { required } from "../../base/check.js";
import { lineOf, noProps, paragraphsOf } from "./children.js";
import { isBuilt, isInlineNode } from "./text-runs.js";
import type { PropsWithChildren } from "./types.js";

const isBox = (value: Content): value is FlowNode => isBuilt(value) && !isInlineNode(value);

/** A paragraph. */
export function Text({ children, ...options }: PropsWithChildren<TextOptions>): TextNode {
  return text(lineOf(children), options);
}

/** A title of `level` 1 to 6, which is 1 by default. */
export function Heading({
  children,
  level = 1,
  ...options
}: PropsWithChildren<HeadingOptions & { readonly level?: number }>): BlockNode {
  return heading(level, lineOf(children), options);
}

/** Part of a paragraph, in a style of its own. */
export function Span({ children, ...options }: PropsWithChildren<SpanOptions>): SpanNode {
  return span(lineOf(children), options);
}

/** A link to a URL, or with "#id" to the node with that id. Without children it shows the address. */
export function Link({
  children,
  href,
  ...options
}: PropsWithChildren<SpanOptions & { readonly href: string }>): SpanNode {
  return link(required(href, "href"), children === undefined ? undefined : lineOf(children), options);
}

/** Bold. */
export function Strong({ children, ...rest }: PropsWithChildren): SpanNode {
  noProps(rest, "");
  return strong(lineOf(children));
}

/** Italic. */
export function Emph({ children, ...rest }: PropsWithChildren): SpanNode {
  noProps(rest, "");
  return emph(lineOf(children));
}

/** Superscript. */
export function Sup({ children, ...rest }: PropsWithChildren): SpanNode {
  noProps(rest, "");
  return sup(lineOf(children));
}

/** Subscript. */
export function Sub({ children, ...rest }: PropsWithChildren): SpanNode {
  noProps(rest, "");
  return sub(lineOf(children));
}

/** In the monospaced font. */
export function Code({ children, ...rest }: PropsWithChildren): SpanNode {
  noProps(rest, "");
  return code(lineOf(children));
}

/** In small capitals. */
export function SmallCaps({ children, ...rest }: PropsWithChildren): SpanNode {
  noProps(rest, "");
  return smallCaps(lineOf(children));
}

/** Underlined. */
export function Underline({ children, ...options }: PropsWithChildren<TextLine>): SpanNode {
  return underline(lineOf(children), options);
}

/** Struck through. */
export function Strike({ children, ...options }: PropsWithChildren<TextLine>): SpanNode {
  return strike(lineOf(children), options);
}

/** Text on a coloured background. */
export function Highlight({ children, ...options }: PropsWithChildren<{ readonly color?: Color }>): SpanNode {
  return highlight(lineOf(children), options);
}

/** A numbered mark in the text, and a note at the foot of its page. */
export function Footnote({ children, ...options }: PropsWithChildren<FootnoteOptions>): FootnoteNode {
  return footnote(paragraphsOf(children), options);
}

/** Makes a picture or any other box stand in a line of text. */
export function Inline({ children, ...options }: PropsWithChildren<InlineOptions>): InlinePictureNode | InlineBoxNode {
  const content = paragraphsOf(children);
  const [first] = content;
  const isOneBox = content.length === 1 && isBox(first);
  return inline(isOneBox ? first : block(content), options);
}

/** The number of the page that it stands on. */
export function PageNumber(props: { readonly children?: never }): FieldNode {
  noProps(props, "");
  return pageNumber();
}

/** How many pages the document has. */
export function PageCount(props: { readonly children?: never }): FieldNode {
  noProps(props, "");
  return pageCount();
}

/** The number of the page on which the node with this `id` starts. */
export function PageOf({ id, ...rest }: { readonly id: string }): FieldNode {
  noProps(rest, "");
  return pageOf(id);
}

/** The number of the node with this `id`, or of the enclosing figure, counted node or list item. */
export function NumberOf({ id, ...rest }: { readonly id?: string }): FieldNode {
  noProps(rest, "");
  return numberOf(id);
}

/** For a header or footer: the heading that the page is under. */
export function CurrentHeading(options: { readonly level?: number }): FieldNode {
  return currentHeading(options);
}
