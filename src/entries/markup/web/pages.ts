// Puts a web page's content on pages, by its `@page` rules and the caller's options.

import { Document, type PageTemplateOptions, pageTemplate, section } from "octavo";
import { isRecord } from "../../../base/check.js";
import type { PixelSize } from "../../../css/calc.js";
import { allSides } from "../../../document/edges.js";
import type { FlowNode } from "../../../document/nodes.js";
import { headerFooterSections, type PagesOptions } from "../page-setup.js";
import { marginBoxContent, marginBoxesOf, readPageRule } from "../style/page-rule.js";
import type { WebConversion } from "./nodes/conversion.js";
import { backgroundColorOf } from "./nodes/paint.js";
import { isStyledElement, type StyledElement } from "./styled-element.js";
import { PIXEL } from "./values.js";

/** What a browser's print dialog starts with. */
const DEFAULT_MARGINS = allSides("1cm");

function templateOf(fromOptions: PageTemplateOptions | undefined, fromText: PageTemplateOptions) {
  const { size, width, height, margin = {}, ...rest } = fromOptions ?? {};
  const margins = { ...DEFAULT_MARGINS, ...(isRecord(margin) ? margin : allSides(margin)) };
  return pageTemplate({
    ...rest,
    ...(fromText.size || fromText.width ? {} : { size, width, height }),
    ...fromText,
    margin: { ...margins, ...(isRecord(fromText.margin) && fromText.margin) },
  });
}

/** The size that media queries and `vw` see. As in a browser, that is the paper that the caller chose. */
export function viewportOf(options: PagesOptions | undefined): PixelSize {
  const { width, height } = templateOf(options?.page, {});
  return { width: width / PIXEL, height: height / PIXEL };
}

/** `wrap` puts the block round some content that makes it a part of the web page, with its conventions, ids and warnings. */
export function paginate(
  root: StyledElement,
  wrap: (content: FlowNode) => FlowNode,
  options: PagesOptions | undefined,
  conversion: WebConversion,
): Document {
  const { cascade, values } = conversion;
  const { pageRules } = cascade.sheets;
  const { size, margin } = readPageRule(pageRules, (declaration) => cascade.reportUndrawn(declaration, root.element));
  const linesOf = marginBoxContent(marginBoxesOf(pageRules), values);
  const furniture = (["header", "footer"] as const).flatMap((region) =>
    linesOf(region).flatMap(({ pages, content }) => headerFooterSections(region, content ?? options?.[region], pages)),
  );
  const body = root.children.filter(isStyledElement).find(({ element }) => element.name === "body");
  const background = (backgroundColorOf(root.style) ?? (body && backgroundColorOf(body.style)))?.name;
  const template = templateOf(options?.page, { ...size, margin, ...(background && { background }) });
  return Document.create()
    .addTemplate(template)
    .addSection([section({ content: wrap(conversion.nodeOf(root)) }), ...furniture]);
}
