// The pass over the styled tree that applies what elements say about pages. It takes out running elements, turns floats into
// footnotes, fills in late content, breaks the page where its name changes, and leaves marks (marks.ts) for the rest.

import { split, splitWords } from "../../../../css/syntax.js";
import { childrenOf } from "../../../../document/content.js";
import { depthOfParent } from "../../../../document/nesting.js";
import { BRAND, type FootnoteNode } from "../../../../document/nodes.js";
import { parseCounterChanges } from "../../style/counters.js";
import { isBlank } from "../../tree.js";
import { counterChangesOf, standInFor } from "../generated.js";
import { hidesText } from "../hiding.js";
import type { WebConversion } from "../nodes/conversion.js";
import { anonymousStyle, changeStyle, perStyle, type WebStyle } from "../style.js";
import {
  displayOf,
  isOutOfFlow,
  isPositionedOutOfFlow,
  isStyledElement,
  type StyledChild,
  type StyledElement,
} from "../styled-element.js";
import { listVisibleContent } from "../styled-tree.js";
import type { LateContent } from "./late-content.js";
import { isInlineSpan, isLeader, withLeaderLines } from "./leaders.js";
import type { ElementMark, PageChange, PageSide } from "./marks.js";

/** What an element inherits from its position. */
interface PagedScope {
  /** The name of the page that it is on, unless it names one itself. */
  readonly page: string;
  /** Whether a page can break between its children. */
  readonly takesBreaks: boolean;
  /** "margin" is a running element or a margin box. */
  readonly place: "flow" | "fixed" | "margin";
}

/** What the margin boxes of any page show. */
export interface MarginUses {
  readonly counters: ReadonlySet<string>;
  readonly elements: ReadonlySet<string>;
}

const SIDE = /^(?:left|right|recto|verso)$/;

const saysAnything = perStyle(
  (style) =>
    Boolean(style.page || style.runningName || style.float === "footnote" || style.stringSet !== "none") ||
    [style.breakBefore, style.breakAfter].some((value) => SIDE.test(value)) ||
    style.declared.has("bookmarkLevel") ||
    style.declared.has("bookmarkLabel") ||
    counterChangesOf(style).size > 0,
);

const needsPass = ({ style, children, marker, lateItem }: StyledElement): boolean =>
  lateItem !== undefined ||
  saysAnything(style) ||
  (marker !== undefined && needsPass(marker)) ||
  children.some((child) => isStyledElement(child) && needsPass(child));

const takesBreaks = (style: WebStyle) =>
  /^(?:block|flow-root|list-item)$/.test(displayOf(style)) ||
  (displayOf(style) === "flex" && style.flexDirection === "column");

const isInFlow = (child: StyledChild) =>
  isStyledElement(child)
    ? !isOutOfFlow(child.style) && !child.style.runningName
    : typeof child !== "string" || !isBlank(child);

const isBlock = (child: StyledChild | undefined): child is StyledElement =>
  isStyledElement(child) && !/^(?:inline|contents)/.test(displayOf(child.style));

/** The name of the page that an element starts on. Its first child's comes before its own. */
export function startPageOf({ style, children }: StyledElement, outer: string): string {
  const first = takesBreaks(style) ? children.find(isInFlow) : undefined;
  return isBlock(first) ? startPageOf(first, style.page || outer) : style.page || outer;
}

function withBreak(styled: StyledElement, edge: "breakBefore" | "breakAfter"): StyledElement {
  return SIDE.test(styled.style[edge]) ? styled : { ...styled, style: changeStyle(styled.style, { [edge]: "page" }) };
}

function withId(styled: StyledElement, id: string | undefined): StyledElement {
  const { element } = styled;
  const name = element.name === "a" ? undefined : element.attributes.name;
  return { ...styled, element: { ...element, attributes: { ...element.attributes, id, name } } };
}

export class PagedTree {
  readonly marks: ElementMark[] = [];
  readonly firstPage: string;
  /** The changes that wait for the next element. */
  private pending: PageChange[] = [];
  private page: string;
  /** Whether some element has counted "page" itself, as templates do that are cut into pages by hand. */
  private hasOwnPageCounter = false;
  /** Whether the inline content of the innermost block has a leader. */
  private hasLeader = false;

  constructor(
    private readonly root: StyledElement,
    private readonly late: LateContent,
    private readonly uses: MarginUses,
    private readonly conversion: WebConversion,
  ) {
    this.firstPage = this.page = startPageOf(root, "");
  }

  /** The tree without its running elements. Call it once. */
  body(): StyledElement {
    if (!needsPass(this.root)) return this.root;
    const body = this.visit(this.root, { page: "", takesBreaks: true, place: "flow" });
    for (const change of this.pending) this.marks.push({ id: undefined, change });
    return body;
  }

  /** Prepares a running element or a margin box. */
  forMargin(styled: StyledElement): StyledElement {
    return this.visit(styled, { page: "", takesBreaks: false, place: "margin" });
  }

  private sideOf(value: string): PageSide {
    if (value === "left" || value === "right") return value;
    return (value === "recto") === (this.root.style.direction === "ltr") ? "right" : "left";
  }

  /** Gives the element the pending changes, and an id if it has none of its own. */
  private withMarks(styled: StyledElement): StyledElement {
    if (this.pending.length === 0) return styled;
    const { attributes, name } = styled.element;
    const own = this.conversion.values.fill(attributes.id ?? (name === "a" ? attributes.name : undefined) ?? "");
    const isUsable = own !== "" && !own.startsWith("#") && this.late.elementWithId(own)?.element === styled.element;
    // An id in HTML has no spaces, so this one is free.
    const id = isUsable ? own : `page mark ${this.marks.length + 1}`;
    for (const change of this.pending.splice(0)) this.marks.push({ id, change });
    return isUsable ? styled : withId(styled, id);
  }

  private textOf(property: "stringSet" | "bookmarkLabel", value: string, styled: StyledElement): string {
    const text = this.late.textOf(value, styled, property === "stringSet");
    const name = styled.style.declared.get(property)?.name;
    const message = `The ${name} ${JSON.stringify(value.slice(0, 60))} cannot be worked out, so it is empty.`;
    const hint = "use only strings, content(), attr() and counters other than page.";
    if (text === undefined) this.conversion.diagnostics.addLoss(styled.element, "unsupported_style", message, hint);
    return text ?? "";
  }

  private addCounterChanges({ style, counters }: StyledElement): void {
    for (const [property, value] of counterChangesOf(style)) {
      for (const [name, amount] of parseCounterChanges(value, 0)) {
        if (name === "page" && property === "counter-increment") this.hasOwnPageCounter = true;
        else if (name === "page" && amount > 0 && style.parent && !this.hasOwnPageCounter)
          this.pending.push({ kind: "number", number: amount });
        else if (name !== "page" && this.uses.counters.has(name))
          this.pending.push({ kind: "counter", name, value: counters?.get(name) ?? [0] });
      }
    }
  }

  private addOwnChanges(styled: StyledElement): void {
    const { style, element } = styled;
    const { pending } = this;
    if (SIDE.test(style.breakBefore) && isBlock(styled))
      pending.push({ kind: "side", side: this.sideOf(style.breakBefore) });
    this.addCounterChanges(styled);
    for (const each of style.stringSet === "none" ? [] : split(style.stringSet, ",")) {
      const [name = ""] = splitWords(each.replace(/["']/, " $&"));
      pending.push({ kind: "string", name, value: this.textOf("stringSet", each.trim().slice(name.length), styled) });
    }
    const level = style.bookmarkLevel === "auto" ? Number(/^h([1-6])$/.exec(element.name)?.[1]) : style.bookmarkLevel;
    if (!level || !(style.declared.has("bookmarkLevel") || style.declared.has("bookmarkLabel"))) return;
    const title = level === "none" || hidesText(style) ? "" : this.textOf("bookmarkLabel", style.bookmarkLabel, styled);
    pending.push({ kind: "bookmark", bookmark: level !== "none" && title.trim() ? { level, title } : undefined });
  }

  private takeRunningElement(styled: StyledElement): void {
    const { element, style } = styled;
    const name = style.runningName;
    if (this.uses.elements.has(name)) {
      const asBlock = isInlineSpan(styled) ? { ...styled, style: changeStyle(style, { display: "block" }) } : styled;
      this.pending.push({ kind: "element", name, value: this.conversion.nodeOf(this.forMargin(asBlock)) });
    } else if ([...listVisibleContent(styled)].length > 0) {
      const message = `The running element ${JSON.stringify(name.slice(0, 40))} is left out, because no margin box shows it.`;
      const hint = `add a rule such as @page { @top-center { content: element(${name.slice(0, 40)}) } }.`;
      this.conversion.diagnostics.addLoss(element, "left_out", message, hint);
    }
  }

  /** The call that stands in the text for a footnote. */
  private footnoteCall(styled: StyledElement, parts: NonNullable<StyledElement["footnote"]>, scope: PagedScope) {
    const inner = { ...scope, takesBreaks: false };
    const note = this.visit({ ...styled, children: [parts.marker, ...styled.children] }, inner);
    const children = childrenOf("content", [this.conversion.nodeOf(note)]);
    const text = parts.call.children.filter((each) => typeof each === "string").join("");
    const node: FootnoteNode = {
      brand: BRAND,
      kind: "footnote",
      depth: depthOfParent(children),
      children,
      style: { conventions: "css" },
      id: undefined,
      // Layout finds a page's notes by their calls, so a call cannot be empty.
      call: [this.conversion.values.fillStrings(text).trim() || "\u00a0"],
    };
    return { ...parts.call, style: changeStyle(parts.call.style, { display: "inline" }), children: [node] };
  }

  /** Applies a change of the page's name before `child`. `done` has the children before it. Returns the child to use. */
  private withPageBreak(child: StyledChild, done: StyledChild[], scope: PagedScope): StyledChild {
    const name = isBlock(child) ? startPageOf(child, scope.page) : scope.page;
    if (name === this.page) return child;
    this.page = name;
    this.pending.push({ kind: "page", name });
    if (isBlock(child)) return withBreak(child, "breakBefore");
    const index = done.findLastIndex((each) => isBlock(each) && isInFlow(each));
    const above = done[index];
    if (isBlock(above)) done[index] = withBreak(above, "breakAfter");
    return child;
  }

  private visitChildren(parent: StyledElement, scope: PagedScope): StyledChild[] {
    const done: StyledChild[] = [];
    const holdsText = !/flex|grid|table(?!-cell|-caption)/.test(displayOf(parent.style));
    for (const written of parent.children) {
      const child = scope.takesBreaks && isInFlow(written) ? this.withPageBreak(written, done, scope) : written;
      if (!isStyledElement(child)) {
        if (this.pending.length > 0 && scope.place === "flow" && holdsText && isInFlow(child)) {
          const style = anonymousStyle(parent.style, "inline");
          done.push(this.withMarks({ element: standInFor(parent.element), style, children: [] }));
        }
        done.push(child);
      } else if (isLeader(child)) {
        this.hasLeader = true;
        done.push(child);
      } else if (child.lateItem !== undefined) {
        const hasOwnPageCounter = this.hasOwnPageCounter && scope.place === "flow";
        done.push(...this.late.evaluate(child, { isInMargin: scope.place === "margin", hasOwnPageCounter }));
      } else if (child.style.runningName && scope.place === "flow") this.takeRunningElement(child);
      else if (child.footnote && scope.place === "flow") done.push(this.footnoteCall(child, child.footnote, scope));
      else done.push(this.visit(child, scope));
    }
    return done;
  }

  private visit(written: StyledElement, outer: PagedScope): StyledElement {
    const { style, element } = written;
    const place = outer.place === "flow" && style.position === "fixed" ? "fixed" : outer.place;
    let styled = written;
    if (place === "flow") {
      const waiting = this.pending.length;
      this.addOwnChanges(written);
      const canHoldMarks = element.name !== "br" && !isPositionedOutOfFlow(style) && !/column/.test(style.display);
      if (canHoldMarks || this.pending.length > waiting) styled = this.withMarks(written);
    } else if (place === "margin") styled = withId(written, undefined);

    const breaks = outer.takesBreaks && takesBreaks(style) && !isOutOfFlow(style);
    const scope = { page: (breaks && style.page) || outer.page, takesBreaks: breaks, place };
    const hadLeader = this.hasLeader;
    const isSpan = isInlineSpan(written);
    this.hasLeader = isSpan && hadLeader;
    const marker = written.marker && this.visit(written.marker, { ...scope, takesBreaks: false });
    styled = { ...styled, marker, children: this.visitChildren(written, scope) };
    if (!isSpan && this.hasLeader) styled = { ...styled, children: withLeaderLines(styled, this.conversion) };
    if (!isSpan) this.hasLeader = hadLeader;
    if (place === "flow" && SIDE.test(style.breakAfter) && isBlock(written))
      this.pending.push({ kind: "side", side: this.sideOf(style.breakAfter) });
    return styled;
  }
}
