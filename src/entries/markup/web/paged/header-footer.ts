// The options of `htmlDocument` that put something in the top or the bottom margin of a web page.
//
// `headerTemplate` and `footerTemplate` are Puppeteer's. Chromium prints each as a small web page of its own, on the whole
// paper, and so do we. `header` and `footer` are ordinary content, which stands where a template's first line would.

import { block } from "octavo";
import { describe } from "../../../../base/check.js";
import { PIXEL, POINT } from "../../../../base/units.js";
import { Source } from "../../../../data/source.js";
import { withBox } from "../../../../document/box.js";
import { flowContent } from "../../../../document/content.js";
import { makeField } from "../../../../document/field.js";
import { metadata as checkMetadata } from "../../../../document/metadata.js";
import type { FlowNode } from "../../../../document/nodes.js";
import type { FurnitureLayout } from "../../../../document/page-styler.js";
import type { Frame } from "../../../../frame/frame.js";
import { translate } from "../../../../frame/group.js";
import { lowestEdge } from "../../../../frame/search.js";
import type { MarkupContext } from "../../context.js";
import { IdRegistry } from "../../convert/ids.js";
import { MarkupDiagnostics } from "../../diagnostics.js";
import { parseHtml } from "../../html/parse.js";
import { MUTED_COLOR, type PagesOptions } from "../../page-setup.js";
import {
  append,
  findElement,
  forEachElement,
  hasClass,
  isBlank,
  type MarkupElement,
  makeElement,
  textOf,
} from "../../tree.js";
import { WebCascade } from "../cascade.js";
import type { WebFonts } from "../fonts.js";
import { reportLossesOfStyles } from "../losses.js";
import { makeWebConversion } from "../nodes/convert.js";
import { withAnonymousTables } from "../nodes/table-parts.js";
import { isStyledElement, type StyledElement } from "../styled-element.js";
import { styleTree } from "../styled-tree.js";
import type { PageGeometry } from "./page-geometry.js";

export interface MarginTemplateOptions {
  /**
   * HTML for the top margin of each page, as in Puppeteer. The text of an element with the class `pageNumber`, `totalPages`,
   * `title`, `url` or `date` is filled in. `url` is the option `baseUrl`, and `date` is `metadata.created`.
   */
  readonly headerTemplate?: string;
  /** The same for the bottom margin. */
  readonly footerTemplate?: string;
}

type FurnitureOptions = PagesOptions & MarginTemplateOptions;

export interface HeaderOrFooter {
  readonly name: "header" | "footer";
  /** The least room between it and the body. */
  readonly gap: number;
  layout(geometry: PageGeometry, furniture: FurnitureLayout): readonly Frame[];
  /** The fonts of its own `@font-face` rules. Undefined if it has none. */
  fontsFor?(geometry: PageGeometry): WebFonts | undefined;
}

/** From the paper's edge to a header or a footer, as in Chromium. */
const EDGE_DISTANCE = 15 * POINT;

/** What Chromium's print gives a template. Text there is one pixel high unless the template sets a size. */
const TEMPLATE_SHEET = `
  body { display: flex; flex-direction: column; margin: 0; font-family: sans-serif }
  #header, #footer { display: flex; flex: none }
  #header { align-items: flex-start; padding-top: 15pt }
  #footer { align-items: flex-end; padding-bottom: 15pt }
  .left { flex: none; padding: 0 6pt 0 24pt }
  .center { flex: auto; padding: 0 24pt; text-align: center }
  .right { flex: none; padding: 0 24pt 0 6pt }
  .grow { flex: auto }
  .text { font-size: 8pt }`;

/** In pixels. Nobody can read text that is smaller, so its template has left out the font size by mistake. */
const MIN_FONT_SIZE = 2;

/** As Chromium writes it in American English, but in UTC: "3/31/26, 2:05 PM". A day with no time is only "3/31/26". */
function formatDate({ metadata }: PagesOptions): string | undefined {
  const { created } = checkMetadata({ created: metadata?.created }, "metadata");
  if (created === undefined) return undefined;
  const [year = "", month, day, hour = "", minute] = created.split(/[-T:]/);
  const date = `${Number(month)}/${Number(day)}/${year.slice(2)}`;
  if (metadata?.created === created.slice(0, 10)) return date;
  return `${date}, ${Number(hour) % 12 || 12}:${minute} ${Number(hour) < 12 ? "AM" : "PM"}`;
}

const hasTinyText = ({ style, children }: StyledElement): boolean =>
  children.some((child) =>
    isStyledElement(child)
      ? hasTinyText(child)
      : style.fontSize > 0 && style.fontSize < MIN_FONT_SIZE && !(typeof child === "string" && isBlank(child)),
  );

function withPageNumbers(styled: StyledElement): StyledElement {
  const { element, children } = styled;
  const field = hasClass(element, "totalPages") ? "pageCount" : hasClass(element, "pageNumber") && "pageNumber";
  const fill = (child: StyledElement["children"][number]) =>
    isStyledElement(child) ? withPageNumbers(child) : field ? makeField({ field }) : child;
  return { ...styled, children: children.map(fill) };
}

class PuppeteerTemplate implements HeaderOrFooter {
  readonly gap = 0;
  private readonly source: Source;
  /** By the size of the paper and its margin. */
  private readonly nodes = new Map<string, FlowNode | undefined>();
  /** In Chromium both templates are in one document, so the styles of one apply to the other. */
  otherSheet = "";
  private fonts: WebFonts | undefined;

  constructor(
    readonly name: "header" | "footer",
    html: string,
    private readonly texts: Readonly<Record<string, string | undefined>>,
    private readonly context: MarkupContext,
  ) {
    this.source = new Source(html, `${name}Template`);
  }

  get sheet(): string {
    return Array.from(this.source.text.matchAll(/<style[^<>]*>([^<]*)/gi), ([, text]) => text).join("\n");
  }

  private fillClasses(element: MarkupElement, diagnostics: MarkupDiagnostics): void {
    const name = Object.keys(this.texts).findLast((each) => hasClass(element, each));
    if (name === undefined) return;
    const text = this.texts[name];
    element.content = [text ?? ""];
    const hint = name === "date" ? "pass the date as metadata.created." : "pass the address as baseUrl.";
    if (text === undefined)
      diagnostics.addLoss(element, "left_out", `There is no value for the class ${describe(name)}.`, hint);
  }

  /** The template inside the elements that Chromium puts round it. */
  private treeWith(sheet: string, diagnostics: MarkupDiagnostics): MarkupElement {
    const parsed = parseHtml(this.source, diagnostics, undefined, undefined, false);
    const root = makeElement("html", {}, 0);
    const isHeader = this.name === "header";
    append(append(root, makeElement("style", {}, 0)), sheet + (isHeader ? "" : this.otherSheet));
    const holder = append(append(root, makeElement("body", {}, 0)), makeElement("div", { id: this.name }, 0));
    for (const part of ["head", "body"])
      for (const item of findElement(parsed, ({ name }) => name === part)?.content ?? []) append(holder, item);
    if (isHeader) append(append(root, makeElement("style", {}, 0)), this.otherSheet);
    forEachElement(holder, (element) => this.fillClasses(element, diagnostics));
    return root;
  }

  private makeNode(geometry: PageGeometry, fontSize = "1px"): FlowNode | undefined {
    const { width, height, margin } = geometry;
    const { source, name } = this;
    const diagnostics = new MarkupDiagnostics(source, this.context.allow);
    const context = { ...this.context, source, diagnostics, ids: new IdRegistry() };
    const page = { width: width / PIXEL, height: height / PIXEL };
    const sizes = `
      body { width: ${page.width}px; height: ${page.height}px }
      html { font-size: ${fontSize} }
      body { justify-content: ${name === "header" ? "flex-start" : "flex-end"} }
      #header { height: ${margin.top / PIXEL}px }
      #footer { height: ${margin.bottom / PIXEL}px }`;
    const root = this.treeWith(TEMPLATE_SHEET + sizes, diagnostics);
    const cascade = new WebCascade(root, { page, isQuirksMode: false }, context);
    const styled = styleTree(root, cascade, context);
    this.fonts = cascade.fonts;
    if (!styled) return undefined;
    if (fontSize === "1px" && hasTinyText(styled)) return this.makeNode(geometry, "8pt");
    const conversion = makeWebConversion(context, cascade);
    reportLossesOfStyles(styled, conversion);
    const node = conversion.nodeOf(withAnonymousTables(withPageNumbers(styled)));
    const text = { conventions: "css", direction: "ltr" } as const;
    const whole = block(node, { text, overflow: "visible", diagnostics: diagnostics.list });
    return withBox(whole, { semantics: { is: "markup", ids: context.ids.resolveLinks(), fonts: [] } });
  }

  fontsFor(geometry: PageGeometry): WebFonts | undefined {
    if (/@font-face|<link|@import/i.test(this.source.text + this.otherSheet)) this.makeNode(geometry);
    return this.fonts;
  }

  layout(geometry: PageGeometry, furniture: FurnitureLayout): readonly Frame[] {
    const { width, height, margin } = geometry;
    const key = `${width} ${height} ${margin.top} ${margin.bottom}`;
    if (!this.nodes.has(key)) this.nodes.set(key, this.makeNode(geometry));
    const node = this.nodes.get(key);
    return node ? furniture.layout(node, this.source.path, { x: 0, y: 0, width, height }) : [];
  }
}

function fromContent(name: "header" | "footer", content: PagesOptions["header"]): HeaderOrFooter {
  // This check gives an error the name of the option.
  flowContent(content, name);
  const node = block(content, { text: { size: "82%", color: MUTED_COLOR } });
  return {
    name,
    gap: 3 * POINT,
    layout({ width, height, margin }, furniture) {
      const [left = 0, right = 0] = [margin.left, margin.right].map(
        (each) => each || Math.min(EDGE_DISTANCE, width / 10),
      );
      const area = { x: left, y: EDGE_DISTANCE, width: width - left - right, height };
      const frames = furniture.layout(node, name, area);
      return name === "header" ? frames : translate(frames, 0, height - EDGE_DISTANCE - lowestEdge(frames, 0));
    },
  };
}

/** `root` is the web page's, whose `<title>` a template can show. */
export function headersAndFooters(
  options: FurnitureOptions,
  root: MarkupElement,
  context: MarkupContext,
): HeaderOrFooter[] {
  const names = ["header", "footer"] as const;
  const ofContent = names.flatMap((name) => (options[name] ? fromContent(name, options[name]) : []));
  if (!options.headerTemplate && !options.footerTemplate) return ofContent;
  const title = findElement(root, ({ name, parent }) => name === "title" && parent?.name !== "svg");
  const texts = {
    date: formatDate(options),
    title: context.values.toSingleLine(title && textOf(title)) ?? options.metadata?.title ?? "",
    url: context.baseUrl,
    // These two stand for fields until the tree is styled.
    pageNumber: "0",
    totalPages: "0",
  };
  const [header, footer] = names.map((name) => {
    const html = options[`${name}Template`];
    return html ? new PuppeteerTemplate(name, html, texts, context) : undefined;
  });
  if (header && footer) [header.otherSheet, footer.otherSheet] = [footer.sheet, header.sheet];
  return [...[header ?? [], footer ?? []].flat(), ...ofContent];
}
