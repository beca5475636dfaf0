// Prints a whole web page as a browser does. It takes three steps:
//
// 1. cascade.ts and styled-tree.ts give each element its computed style (style.ts, with the properties in properties/).
// 2. nodes/ turns the styled elements into ordinary nodes, which have the text option `conventions: "css"`.
// 3. pages.ts puts those on page templates.

import { block, type Document } from "octavo";
import { numberFrom, oneOf, string } from "../../../base/check.js";
import type { PixelSize } from "../../../css/calc.js";
import { withBox } from "../../../document/box.js";
import type { FlowNode } from "../../../document/nodes.js";
import type { MarkupContext } from "../context.js";
import type { PagesOptions } from "../page-setup.js";
import type { MarkupElement } from "../tree.js";
import { WebCascade } from "./cascade.js";
import { reportLossesOfStyles } from "./losses.js";
import { makeWebConversion } from "./nodes/convert.js";
import { withAnonymousTables } from "./nodes/table-parts.js";
import type { MarginTemplateOptions } from "./paged/header-footer.js";
import { textIn } from "./paged/late-content.js";
import { startPageOf } from "./paged/paged-tree.js";
import { mediaSizeOf, paginate, viewportOf } from "./pages.js";
import { isStyledElement, type StyledChild } from "./styled-element.js";
import { styleTree } from "./styled-tree.js";

export interface WebPageOptions extends MarginTemplateOptions {
  /** Enlarges or reduces the content, as a browser's zoom does. It is 1 by default, and from 0.1 to 2. */
  readonly scale?: number;
  /** With "screen", the rules for `@media screen` apply in place of those for print. */
  readonly media?: "print" | "screen";
}

export const WEB_PAGE_OPTIONS = {
  headerTemplate: string,
  footerTemplate: string,
  scale: numberFrom(0.1, 2),
  media: oneOf("print", "screen"),
} satisfies Record<keyof WebPageOptions, unknown>;

/** White space, comments and an XML declaration may come before a page's first tag. */
const PROLOG = /^(?:\s+|<!--.*?-->|<\?[^>]*>)*/s;

const afterProlog = (text: string) => text.slice(PROLOG.exec(text)?.[0].length);

/** Word, and editors that copy to the clipboard, put an <html> element round what is only rich text. */
const FROM_EDITOR = /<!--StartFragment\s*-->|<meta\s+name="?(?:ProgId|Generator)"?\s+content="?(?:Microsoft )?Word\b/i;

/** Templates for print often leave out <html>. No editor writes a running element. */
const SIGN_OF_PAGE = /<html[\s>]|position\s*:\s*running\(/i;

/** Whether a text is a whole web page, and not a fragment such as an editor saves. */
export const isWebPage = (text: string): boolean =>
  (/^<!doctype\s/i.test(afterProlog(text)) || SIGN_OF_PAGE.test(text)) && !FROM_EDITOR.test(text);

/** A browser follows the rules of the 1990s if there is no doctype, or one of HTML 4 that has no address. */
function isQuirksMode(text: string): boolean {
  const doctype = /^<!doctype\s[^>]*/i.exec(afterProlog(text))?.[0];
  if (doctype === undefined) return true;
  return /html (?:[23]\.|4\.0 (?:transitional|frameset))|html 4\.01 (?:transitional|frameset)[^"']*["']\s*$/i.test(
    doctype,
  );
}

/** The text of the first heading that has any to show. */
function firstHeadingOf(styled: StyledChild | undefined): string | undefined {
  if (!isStyledElement(styled)) return undefined;
  if (/^h[1-6]$/.test(styled.element.name)) return textIn(styled, false).trim() || undefined;
  for (const child of styled.children) {
    const found = firstHeadingOf(child);
    if (found) return found;
  }
  return undefined;
}

/** Returns the document, which has no metadata yet, and a function for the visible text of its first heading. */
export function printWebPage(
  root: MarkupElement,
  options: (PagesOptions & WebPageOptions) | undefined,
  context: MarkupContext,
) {
  const { source, diagnostics, ids, allow } = context;
  const scale = options?.scale ?? 1;
  const zoomed = ({ width, height }: PixelSize) => ({ width: width / scale, height: height / scale });
  const cascade = new WebCascade(
    root,
    {
      page: { ...zoomed(mediaSizeOf(options)), isScreen: options?.media === "screen" },
      isQuirksMode: isQuirksMode(source.text),
      isLimitedQuirksMode: /^<!doctype\s[^>]*(?:transitional|frameset)/i.test(afterProlog(source.text)),
    },
    context,
  );
  const viewport = viewportOf(options, cascade);
  cascade.setViewport(zoomed(viewport));
  let styled = styleTree(root, cascade, context);
  // Only the styles tell whether the first page has a name, and so perhaps another size.
  const firstPage = styled && startPageOf(styled, "");
  const named = firstPage ? viewportOf(options, cascade, firstPage) : viewport;
  if (named.width !== viewport.width || named.height !== viewport.height) {
    cascade.setViewport(zoomed(named));
    styled = styleTree(root, cascade, context);
  }
  const conversion = makeWebConversion(context, cascade);
  if (styled) reportLossesOfStyles(styled, conversion);
  const wrap = (content: FlowNode): FlowNode => {
    const page = block(content, {
      text: { conventions: "css", direction: "ltr" },
      overflow: "visible",
      diagnostics: diagnostics.list,
    });
    return withBox(page, { semantics: { is: "markup", ids: ids.resolveLinks(), fonts: cascade.fonts.substitutions } });
  };
  const shown = styled ?? { element: root, style: cascade.compute("", [], undefined), children: [] };
  const document: Document = paginate(withAnonymousTables(shown), wrap, options, conversion);
  return {
    document: cascade.fonts.addTo(document).putOptions({
      text: { font: "serif", ...(shown.style.direction === "rtl" && { direction: "rtl" }) },
      allow,
      scale,
    }),
    firstHeading: () => firstHeadingOf(styled),
  };
}
