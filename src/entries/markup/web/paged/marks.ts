// What elements tell the page that they land on, and the values that its margin boxes then show.
//
// An element that has something to tell gets an id. Layout leaves an anchor for each id, so the anchors among a page's frames
// say which marks are on it.

import type { FlowNode } from "../../../../document/nodes.js";
import { FLAG, type Frame, type PageAnchor } from "../../../../frame/frame.js";

export type PageSide = "left" | "right";

export type PageChange =
  | { readonly kind: "page"; readonly name: string }
  | { readonly kind: "side"; readonly side: PageSide }
  | { readonly kind: "number"; readonly number: number }
  | { readonly kind: "bookmark"; readonly bookmark: PageAnchor["bookmark"] }
  | { readonly kind: "string"; readonly name: string; readonly value: string }
  | { readonly kind: "counter"; readonly name: string; readonly value: readonly number[] }
  | { readonly kind: "element"; readonly name: string; readonly value: FlowNode };

export interface ElementMark {
  /** The name of the element that it goes with. Undefined if nothing follows it. */
  readonly id: string | undefined;
  readonly change: PageChange;
}

export interface MarkOnPage {
  readonly change: PageChange;
  /** Undefined if the element left no anchor, because it has nothing to show. */
  readonly anchor: string | undefined;
  /** Whether no text or picture comes before it on the page. */
  readonly isAtStart: boolean;
}

/** The anchors among the frames, each with whether it comes before all text and pictures. */
function anchorsIn(frames: readonly Frame[]): Map<string, boolean> {
  const anchors = new Map<string, boolean>();
  let isAtStart = true;
  const visit = (children: readonly Frame[], isInFlow: boolean): void => {
    for (const frame of children) {
      if (frame.kind === "group") visit(frame.children, isInFlow);
      else if (frame.kind === "box") {
        if (frame.navigation?.anchor !== undefined) anchors.set(frame.navigation.anchor, isAtStart);
        visit(frame.children, isInFlow && !(frame.flags & FLAG.outOfFlow));
      } else if (isInFlow && frame.kind !== "rule" && !(frame.kind === "picture" && frame.isBackground))
        isAtStart = false;
    }
  };
  visit(frames, true);
  return anchors;
}

/** Hands out the marks in document order, each to one page. */
export class MarkQueue {
  private next = 0;
  private readonly anchors: readonly (string | undefined)[];
  private readonly lastIndexByAnchor: ReadonlyMap<string | undefined, number>;

  /** `ids` has the anchor that each element's name stands for. */
  constructor(
    private readonly marks: readonly ElementMark[],
    ids: ReadonlyMap<string, string>,
  ) {
    this.anchors = marks.map(({ id }) => (id === undefined ? id : ids.get(id)));
    this.lastIndexByAnchor = new Map(this.anchors.map((anchor, index) => [anchor, index]));
  }

  /** The marks that a page with these frames would take. One with no anchor goes with the next that has one. */
  peek(frames: readonly Frame[], isLastPage: boolean): MarkOnPage[] {
    const { marks, next } = this;
    if (next === marks.length) return [];
    const found = anchorsIn(frames);
    let end = isLastPage ? marks.length : next;
    for (const anchor of found.keys()) end = Math.max(end, (this.lastIndexByAnchor.get(anchor) ?? -1) + 1);
    return marks.slice(next, end).map(({ change }, index) => {
      const anchor = this.anchors[next + index];
      const isAtStart = anchor === undefined ? undefined : found.get(anchor);
      return { change, anchor: isAtStart === undefined ? undefined : anchor, isAtStart: isAtStart ?? false };
    });
  }

  /** The name of the next named page that the body asks for. */
  upcomingName(): string | undefined {
    for (let index = this.next; index < this.marks.length; index++) {
      const change = this.marks[index]?.change;
      if (change?.kind === "page") return change.name;
    }
    return undefined;
  }

  take(count: number): void {
    this.next += count;
  }
}

type Assignment = Extract<PageChange, { readonly value: unknown }>;

/** The named strings, running elements and counters, as they were at the end of the last finished page. */
export class NamedValues {
  private readonly last = new Map<string, Assignment>();

  /** `which` is the second argument of `string()` or `element()`: "first", "start", "last" or "first-except". */
  find(kind: Assignment["kind"], name: string, which: string, marks: readonly MarkOnPage[]): PageChange | undefined {
    const onPage = marks.filter(({ change }) => change.kind === kind && change.name === name);
    const [first] = onPage;
    if (!first || (which === "start" && !first.isAtStart)) return this.last.get(`${kind} ${name}`);
    if (which === "first-except") return undefined;
    return (which === "last" ? onPage.at(-1) : first)?.change;
  }

  addPage(marks: readonly MarkOnPage[]): void {
    for (const { change } of marks) if ("value" in change) this.last.set(`${change.kind} ${change.name}`, change);
  }
}

/** What the margin boxes of one page can show. */
export interface PageValues {
  string(name: string, which: string): string;
  /** The nested counters of this name, the outermost first. */
  counters(name: string): readonly number[];
  element(name: string, which: string): FlowNode | undefined;
}
