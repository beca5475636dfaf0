// Sets up a web page's pages one after the other, while layout makes them.
//
// A page's design depends on its name, and its name on what lands on it. So the body is first tried on a page like the one
// before. The marks that are then on it may ask for another name, another number or a blank page first. Last, the furniture is
// laid out, with the page's own strings and running elements. If it is deeper than its margin, the body gives way.

import { OctavoError, type PageTemplate } from "octavo";
import type { Sides } from "../../../../base/paint.js";
import { TOLERANCE } from "../../../../base/units.js";
import { withBox } from "../../../../document/box.js";
import type { FlowNode } from "../../../../document/nodes.js";
import type { FilledBody, PageTools, StyledPage } from "../../../../document/page-styler.js";
import { type BoxFrame, boxFrame, type Frame, type Rect } from "../../../../frame/frame.js";
import { parseCounterChanges } from "../../style/counters.js";
import type { WebStyle } from "../style.js";
import type { PageCanvas } from "./backdrop.js";
import { MarginBand } from "./furniture.js";
import type { HeaderOrFooter } from "./header-footer.js";
import { MarginBoxLayout, PAGE_PATH } from "./margin-boxes.js";
import { type ElementMark, type MarkOnPage, MarkQueue, NamedValues, type PageSide, type PageValues } from "./marks.js";
import type { PageDesign, PageDesigns, PageKind } from "./page-designs.js";
import { insideOf, type PageGeometry } from "./page-geometry.js";

/** What is the same in every pass over the document. */
export interface PagedDocument {
  readonly firstPage: PageKind;
  /** The page counter before the first page. */
  readonly firstNumber: number;
  readonly designs: PageDesigns;
  readonly marks: readonly ElementMark[];
  readonly ids: ReadonlyMap<string, string>;
  readonly pageTexts: readonly ((values: PageValues) => string)[];
  readonly canvas: PageCanvas | undefined;
  readonly headersAndFooters: readonly HeaderOrFooter[];
  templateOf(page: PageKind, design: PageDesign, insets: Sides<number>): PageTemplate;
  /** What has come up while the designs were made. */
  lateDiagnostics(): BoxFrame["diagnostics"];
}

/** A page before the body is on it. */
interface PageStart {
  readonly kind: PageKind;
  readonly design: PageDesign;
  /** The counters of `@page`, among them "page". */
  readonly counters: ReadonlyMap<string, number>;
}

interface Furniture {
  readonly regions: readonly BoxFrame[];
  /** The page's insets, with room for it. */
  readonly insets: Sides<number>;
}

interface PageAttempt extends PageStart {
  readonly template: PageTemplate;
  readonly furniture: Furniture;
  readonly body: FilledBody;
  readonly marks: readonly MarkOnPage[];
}

/** The furniture and the body each decide the other's room. This many rounds settle any but a contrived case. */
const MAX_ROUNDS = 4;

const otherSide = (side: PageSide): PageSide => (side === "left" ? "right" : "left");
const numberOf = ({ counters }: PageStart) => counters.get("page") ?? 0;

/** Each page adds 1 to "page", unless its rules change that counter themselves. */
function countersAfter(before: ReadonlyMap<string, number>, style: WebStyle): Map<string, number> {
  const [resets, sets] = [parseCounterChanges(style.counterReset, 0), parseCounterChanges(style.counterSet, 0)];
  const counters = new Map([...before, ...resets]);
  const increments = new Map([["page", resets.has("page") ? 0 : 1], ...parseCounterChanges(style.counterIncrement, 1)]);
  for (const [name, amount] of increments) counters.set(name, (counters.get(name) ?? 0) + amount);
  return new Map([...counters, ...sets]);
}

/** A region of the whole paper, which screen readers skip. */
function artifactRegion(name: string, { width, height }: PageGeometry, frames: readonly Frame[]): BoxFrame[] {
  if (frames.length === 0) return [];
  const rect = { x: 0, y: 0, width, height };
  const content = boxFrame("block", PAGE_PATH, rect, frames, { tag: { artifact: "always" } });
  return [boxFrame("region", PAGE_PATH, rect, [content], { name })];
}

export class PageMaker {
  private readonly queue: MarkQueue;
  private readonly values = new NamedValues();
  /** What the next page is, unless a mark on it says otherwise. */
  private expected: PageKind;
  private counters: ReadonlyMap<string, number>;

  constructor(private readonly document: PagedDocument) {
    this.queue = new MarkQueue(document.marks, document.ids);
    this.expected = document.firstPage;
    this.counters = new Map([["page", document.firstNumber]]);
  }

  private start(kind: PageKind, number?: number): PageStart {
    const design = this.document.designs.designOf(kind);
    const counters = countersAfter(this.counters, design.style);
    return { kind, design, counters: number === undefined ? counters : counters.set("page", number) };
  }

  private valuesOn({ counters }: PageStart, marks: readonly MarkOnPage[]): PageValues {
    const { values } = this;
    return {
      string(name, which) {
        const found = values.find("string", name, which, marks);
        return found?.kind === "string" ? found.value : "";
      },
      element(name, which) {
        const found = values.find("element", name, which, marks);
        return found?.kind === "element" ? found.value : undefined;
      },
      counters(name) {
        const [own, found] = [counters.get(name), values.find("counter", name, "first", marks)];
        return own === undefined && found?.kind === "counter" ? found.value : [own ?? 0];
      },
    };
  }

  private furnish(page: PageStart, marks: readonly MarkOnPage[], tools: PageTools, height?: number): Furniture {
    const { boxes } = page.design;
    const geometry = height === undefined ? page.design.geometry : { ...page.design.geometry, height };
    const { headersAndFooters, pageTexts } = this.document;
    if (boxes.size === 0 && headersAndFooters.length === 0) return { regions: [], insets: geometry.insets };
    const values = this.valuesOn(page, marks);
    const layout = tools.furniture(numberOf(page), (key) => pageTexts[key]?.(values) ?? "");
    const bands = { top: new MarginBand("top", geometry.height), bottom: new MarginBand("bottom", geometry.height) };
    const boxFrames = new MarginBoxLayout(boxes, geometry, values, layout)
      .layout()
      .flatMap(({ edge, frames }) => (edge ? bands[edge].add(frames) : frames));
    const regions = artifactRegion("margins", geometry, boxFrames);
    // As in Chromium, these count every page, whatever the CSS does to its counter.
    const ofFile = tools.furniture(tools.position, () => "");
    for (const each of headersAndFooters) {
      const frames = bands[each.name === "header" ? "top" : "bottom"].addClear(each.layout(geometry, ofFile), each.gap);
      regions.push(...artifactRegion(each.name, geometry, frames));
    }
    const { insets } = geometry;
    const roomFor = (edge: "top" | "bottom") =>
      bands[edge].depth > insets[edge] + TOLERANCE ? bands[edge].depth : insets[edge];
    return { regions, insets: { ...insets, top: roomFor("top"), bottom: roomFor("bottom") } };
  }

  private attempt(page: PageStart, tools: PageTools, furniture = this.furnish(page, [], tools)): PageAttempt {
    const template = this.document.templateOf(page.kind, page.design, furniture.insets);
    const body = tools.fill(template, numberOf(page));
    return { ...page, template, furniture, body, marks: this.queue.peek(body.frames, body.isLast) };
  }

  private named(name: string): PageKind {
    return name === this.expected.name ? this.expected : { ...this.expected, name, indexInName: 0 };
  }

  private firstAttempt(tools: PageTools): PageAttempt {
    try {
      return this.attempt(this.start(this.expected), tools);
    } catch (error) {
      // The content may be meant for a larger page.
      const name = tools.followsForcedBreak && error instanceof OctavoError ? this.queue.upcomingName() : undefined;
      if (name === undefined) throw error;
      const page = this.attempt(this.start(this.named(name)), tools);
      if (page.marks.some(({ change }) => change.kind === "page")) return page;
      throw error;
    }
  }

  /** The page that the marks on it ask for. It is blank if its content must start on the other side. */
  private requestedBy({ kind, marks }: PageAttempt, tools: PageTools): { kind: PageKind; number: number | undefined } {
    const opening = marks.find(
      ({ anchor, change }) => anchor !== undefined && (change.kind === "page" || change.kind === "side"),
    );
    const isBroken = tools.followsForcedBreak || (tools.index === 0 && opening?.isAtStart);
    let [requested, number]: [PageKind, number | undefined] = [kind, undefined];
    let { side } = kind;
    for (const { change, anchor, isAtStart } of marks) {
      if (change.kind === "number") number = change.number;
      if (!isBroken || anchor === undefined || (anchor !== opening?.anchor && !isAtStart)) continue;
      if (change.kind === "page") requested = this.named(change.name);
      else if (change.kind === "side") side = change.side;
    }
    if (side === kind.side) return { kind: requested, number };
    return tools.index === 0
      ? { kind: { ...requested, side }, number }
      : { kind: { ...requested, isBlank: true }, number: undefined };
  }

  /** Furnishes the page with its own values, and fills it again while that takes more room. */
  private settle(first: PageAttempt, tools: PageTools): PageAttempt {
    let page = first;
    for (let round = 1; page.marks.length > 0; round++) {
      const furniture = this.furnish(page, page.marks, tools);
      const { top, bottom } = page.furniture.insets;
      const insets = {
        ...furniture.insets,
        top: Math.max(top, furniture.insets.top),
        bottom: Math.max(bottom, furniture.insets.bottom),
      };
      if ((insets.top === top && insets.bottom === bottom) || round === MAX_ROUNDS) return { ...page, furniture };
      page = this.attempt(page, tools, { regions: furniture.regions, insets });
    }
    // The room that was made for a running element may have pushed that element to the next page.
    return page === first ? page : { ...page, furniture: this.furnish(page, [], tools) };
  }

  private backdrop({ design }: PageStart, tools: PageTools, body: FilledBody | undefined): BoxFrame[] {
    const { background, border } = design;
    const { canvas } = this.document;
    if (!background && !border && !canvas) return [];
    const geometry = { ...design.geometry, height: body?.height ?? design.geometry.height };
    const furniture = tools.furniture(0, () => "");
    const draw = (node: FlowNode | undefined, rect: Rect) =>
      node ? furniture.layout(withBox(node, { height: rect.height }), PAGE_PATH, rect) : [];
    const inside = insideOf(geometry, geometry.margin);
    const paper = { x: 0, y: 0, width: geometry.width, height: geometry.height };
    const ofCanvas = canvas?.nodeFor(inside.height, tools.index, tools.pageCount);
    return artifactRegion("background", geometry, [
      ...draw(background, paper),
      ...draw(ofCanvas, inside),
      ...draw(border, inside),
    ]);
  }

  private finish(page: PageStart, marks: readonly MarkOnPage[]): void {
    const { kind } = page;
    const renamed = marks.findLast(({ change }) => change.kind === "page")?.change;
    const name = renamed?.kind === "page" ? renamed.name : kind.name;
    const indexInName = name === kind.name ? kind.indexInName + Number(!kind.isBlank) : 0;
    this.expected = { name, index: kind.index + 1, indexInName, side: otherSide(kind.side), isBlank: false };
    this.counters = page.counters;
    this.values.addPage(marks);
    this.queue.take(marks.length);
  }

  private blankPage(kind: PageKind, tools: PageTools, height: number): StyledPage {
    const page = this.start(kind);
    const { geometry } = page.design;
    const template = this.document.templateOf(kind, page.design, geometry.insets);
    const body = geometry.isRoll ? { frames: [], isLast: false, height } : undefined;
    const [under, { regions }] = [this.backdrop(page, tools, body), this.furnish(page, [], tools, body?.height)];
    this.finish(page, []);
    const paper = body ? { ...template, height } : template;
    return {
      template: paper,
      number: numberOf(page),
      isBlank: true,
      under,
      over: regions,
      withBookmark: (anchor) => anchor,
    };
  }

  /** It changes nothing until the page is final, so it may be called again if layout has to wait for rows. */
  next(tools: PageTools): StyledPage {
    // The caller has added a section with `restartNumbering`.
    if (tools.position === 1 && tools.index > 0) this.counters = new Map();
    const first = this.firstAttempt(tools);
    const { kind, number } = this.requestedBy(first, tools);
    if (kind.isBlank) return this.blankPage(kind, tools, first.body.height);
    const start = this.start(kind, number);
    const isAsTried = start.design === first.design && numberOf(start) === numberOf(first);
    const page = this.settle(isAsTried ? { ...first, ...start } : this.attempt(start, tools), tools);
    const { template, body, marks } = page;
    const { regions } = template.isRoll ? this.furnish(page, marks, tools, body.height) : page.furniture;
    const under = this.backdrop(page, tools, body);
    const diagnostics = body.isLast ? this.document.lateDiagnostics() : undefined;
    const rect = { x: 0, y: 0, width: 0, height: 0 };
    const notes = diagnostics?.length
      ? [boxFrame("region", PAGE_PATH, rect, [], { name: "margins", diagnostics })]
      : [];
    const bookmarks = new Map(
      marks.flatMap(({ anchor, change }) => (change.kind === "bookmark" ? [[anchor, change.bookmark] as const] : [])),
    );
    this.finish(page, marks);
    return {
      template,
      number: numberOf(page),
      isBlank: false,
      under,
      over: [...regions, ...notes],
      withBookmark: (anchor) =>
        bookmarks.has(anchor.name) && !anchor.isHidden ? { ...anchor, bookmark: bookmarks.get(anchor.name) } : anchor,
    };
  }
}
