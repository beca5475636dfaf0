// Converts inline elements, such as <span>, <strong> and <a>. One may also contain whole blocks, as in the HTML that
// Google Docs puts on the clipboard.

import { block, type InlineContent, pageBreak, type SpanStyle, span } from "octavo";
import { SIDES } from "../../../css/shorthands.js";
import type { ElementStyle } from "../style/element-style.js";
import { isPositive } from "../style/units.js";
import { DEFAULT_THEME } from "../theme.js";
import { spanWithCachedStyle } from "./cached-options.js";
import { type Conversion, callTheme, type ElementConverter, type StyledMarkup } from "./conversion.js";
import { resolveLink } from "./links.js";
import { type ConvertedItem, isInlineLevel, isPendingId, PARAGRAPH_BREAK } from "./stack.js";

const UNDERLINED_LINK = { ...DEFAULT_THEME.link, underline: { width: "4%" } };

function spanStyleOf(css: ElementStyle | undefined): SpanStyle | undefined {
  if (!css) return undefined;
  const { align, indent, widows, orphans, ...style } = css.text;
  if (css.background) style.highlight = css.background;
  return Object.keys(style).length > 0 ? style : undefined;
}

function reportUnsupportedBox({ element, css }: StyledMarkup, { diagnostics }: Conversion): void {
  const isBoxed = SIDES.some(
    (side) => css?.border[side]?.isDrawn || isPositive(css?.padding[side]) || isPositive(css?.margin[side]),
  );
  if (isBoxed)
    diagnostics.add(
      element,
      "warning",
      "unsupported_style",
      `There is no support for borders, padding or margins on a <${element.name}> inside a line.`,
    );
}

/** Passes each run of inline items through `wrap`, and gives each block the style and the link target. */
function applyInlineStyle(
  items: ConvertedItem[],
  wrap: (run: InlineContent) => ConvertedItem[],
  style: SpanStyle | undefined,
  target?: string,
): ConvertedItem[] {
  if (items.every(isInlineLevel)) return items.length > 0 ? wrap(items) : items;
  const result: ConvertedItem[] = [];
  let run: InlineContent[] = [];
  const endRun = () => {
    if (run.length > 0) result.push(...wrap(run));
    run = [];
  };
  for (const item of items) {
    if (isInlineLevel(item)) run.push(item);
    else if (isPendingId(item) && item !== PARAGRAPH_BREAK) result.push(item);
    else {
      endRun();
      result.push(isPendingId(item) ? item : block(item, { text: style, link: target }));
    }
  }
  endRun();
  return result;
}

export const convertInline: ElementConverter = (styled, conversion) => {
  const style = spanStyleOf(styled.css);
  const items = conversion.convertContent(styled.element.content, styled.inherited);
  reportUnsupportedBox(styled, conversion);
  return style ? applyInlineStyle(items, (run) => [span(run, style)], style) : items;
};

export function themedInline(name: "code" | "strong" | "emph" | "strike" | "highlight"): ElementConverter {
  return (styled, conversion) => {
    const { element, css, inherited } = styled;
    if (name === "code" && inherited.inCode) return convertInline(styled, conversion);
    const preservedWhiteSpace = "data-verbatim" in element.attributes ? "all" : inherited.preservedWhiteSpace;
    const themeEntry = conversion.theme[name];
    const cssStyle = spanStyleOf(css);
    const items = conversion.convertContent(
      element.content,
      name === "code" ? { ...inherited, inCode: true, preservedWhiteSpace } : inherited,
    );
    reportUnsupportedBox(styled, conversion);
    if (typeof themeEntry === "function")
      return applyInlineStyle(
        items,
        (run) => callTheme(name, () => themeEntry(cssStyle ? span(run, cssStyle) : run, undefined)),
        cssStyle,
      );
    const style = themeEntry || cssStyle ? { ...DEFAULT_THEME[name], ...themeEntry, ...cssStyle } : DEFAULT_THEME[name];
    return applyInlineStyle(items, (run) => [spanWithCachedStyle(run, style)], style);
  };
}

export const convertLink: ElementConverter = (styled, conversion) => {
  const { element, css, inherited } = styled;
  const href = resolveLink(element.attributes.href, element, conversion);
  if (href === undefined) return convertInline(styled, conversion);
  const themeEntry = conversion.theme.link;
  const cssStyle = spanStyleOf(css);
  const items = conversion.convertContent(element.content, inherited);
  if (typeof themeEntry === "function")
    return applyInlineStyle(
      items,
      (run) => callTheme("link", () => themeEntry(cssStyle ? span(run, cssStyle) : run, { href })),
      cssStyle,
      href,
    );
  const isOnlyPictures = items.every(
    (item) => item === " " || (typeof item === "object" && (item.kind === "picture" || item.kind === "inlinePicture")),
  );
  const defaults = isOnlyPictures || href.startsWith("#") ? DEFAULT_THEME.link : UNDERLINED_LINK;
  const style = themeEntry || cssStyle ? { ...defaults, ...themeEntry, ...cssStyle } : defaults;
  return applyInlineStyle(items, (run) => [spanWithCachedStyle(run, style, href)], cssStyle, href);
};

export const convertLineBreak: ElementConverter = ({ css }, { inlineText }) => {
  inlineText.startLine();
  return css?.breakBefore || css?.breakAfter ? [pageBreak()] : ["\n"];
};

export const convertWordBreak: ElementConverter = () => ["\u200b"];
