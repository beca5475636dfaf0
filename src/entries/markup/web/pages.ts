// Puts a web page's content on pages, by its `@page` rules and the caller's options. The parts are in paged/.

import { block, Document, type PageTemplate, section } from "octavo";
import type { Sides } from "../../../base/paint.js";
import { childPath, segmentsOf } from "../../../base/path.js";
import { PIXEL } from "../../../base/units.js";
import type { PixelSize } from "../../../css/calc.js";
import type { FlowNode } from "../../../document/nodes.js";
import type { PageStyler } from "../../../document/page-styler.js";
import type { PagesOptions } from "../page-setup.js";
import { parseCounterChanges } from "../style/counters.js";
import type { WebCascade } from "./cascade.js";
import type { WebConversion } from "./nodes/conversion.js";
import { takeCanvas } from "./paged/backdrop.js";
import { headersAndFooters, type MarginTemplateOptions } from "./paged/header-footer.js";
import { LateContent } from "./paged/late-content.js";
import { type PageDesign, PageDesigns, type PageKind, pageStyleOf, surveyMarginBoxes } from "./paged/page-designs.js";
import { callersPaper, geometryOf, insideOf, templateOf } from "./paged/page-geometry.js";
import { type PagedDocument, PageMaker } from "./paged/page-maker.js";
import { PagedTree } from "./paged/paged-tree.js";
import type { StyledElement } from "./styled-element.js";

const FIRST_PAGE: PageKind = { name: "", index: 0, indexInName: 0, side: "right", isBlank: false };

/** The size that media queries see. As in Chromium, that is the caller's paper less the caller's margins, whatever `@page` says. */
export function mediaSizeOf(options: PagesOptions | undefined): PixelSize {
  const paper = callersPaper(options?.page);
  const { top = 0, right = 0, bottom = 0, left = 0 } = paper.margin;
  const { width, height } = insideOf(paper, { top, right, bottom, left });
  return { width: Math.ceil(width / PIXEL), height: Math.ceil(height / PIXEL) };
}

/** The size that `vw` and `vh` refer to, which is that of the first page's area. */
export function viewportOf(options: PagesOptions | undefined, cascade: WebCascade, name = ""): PixelSize {
  const geometry = geometryOf(pageStyleOf({ ...FIRST_PAGE, name }, cascade), callersPaper(options?.page));
  const { width, height } = insideOf(geometry, geometry.insets);
  return { width: Math.max(1, width / PIXEL), height: Math.max(1, height / PIXEL) };
}

/** `wrap` puts the block round some content that makes it a part of the web page, with its conventions, ids and warnings. */
export function paginate(
  styled: StyledElement,
  wrap: (content: FlowNode) => FlowNode,
  options: (PagesOptions & MarginTemplateOptions) | undefined,
  conversion: WebConversion,
): Document {
  const { cascade, diagnostics, source, ids } = conversion;
  const paper = callersPaper(options?.page);
  const [canvas, root] = takeCanvas(styled, conversion);
  const uses = surveyMarginBoxes(cascade.sheets.pageRules);
  const late = new LateContent(root, conversion);
  const tree = new PagedTree(root, late, uses, conversion);
  const body = conversion.nodeOf(tree.body());
  // The ids of empty elements at the body's end must not go to a margin box.
  conversion.withPendingIds(block([]));

  const designs = new PageDesigns(root, tree, paper, conversion);
  const firstPage: PageKind = {
    ...FIRST_PAGE,
    name: tree.firstPage,
    side: root.style.direction === "rtl" ? "left" : "right",
  };
  const firstDesign = designs.designOf(firstPage);
  const footnoteSeparator = designs.footnoteSeparator();
  designs.useFontsOfMarginBoxes();
  const content = wrap(body);
  const reported = diagnostics.list.length;

  const templates = new Map<string, PageTemplate>();
  const templateFor = ({ name }: PageKind, { geometry }: PageDesign, insets: Sides<number>) => {
    const key = JSON.stringify([name, geometry.width, geometry.height, geometry.isRoll, insets]);
    const template = templates.get(key) ?? { ...templateOf(geometry, insets, paper, name), styler };
    templates.set(key, template);
    return template;
  };
  const paged: PagedDocument = {
    firstPage,
    firstNumber: parseCounterChanges(root.style.counterReset, 0).get("page") ?? 0,
    designs,
    marks: tree.marks,
    ids: ids.resolveLinks(),
    pageTexts: late.pageTexts,
    canvas,
    headersAndFooters: headersAndFooters(options ?? {}, root.element, conversion),
    templateOf: templateFor,
    lateDiagnostics: () =>
      diagnostics.list
        .slice(reported)
        .map((each) => ({ ...each, path: childPath(source.path, segmentsOf(each.path)) })),
  };
  const countsPages =
    uses.counters.has("pages") || /totalPages/.test(`${options?.headerTemplate}${options?.footerTemplate}`);
  const styler: PageStyler = {
    ids: paged.ids,
    hasLateNumbers: late.hasLateNumbers || countsPages || canvas?.spansPages === true,
    footnoteSeparator,
    start() {
      const maker = new PageMaker(paged);
      return (tools) => maker.next(tools);
    },
  };
  const document = Document.create()
    .addTemplate(templateFor(firstPage, firstDesign, firstDesign.geometry.insets))
    .addSection(section({ content }));
  return paged.headersAndFooters.reduce(
    (all, each) => each.fontsFor?.(firstDesign.geometry)?.addTo(all) ?? all,
    document,
  );
}
