// Optimal line breaking, after Knuth and Plass. Each possible line has a cost, which grows with how far its spaces must
// stretch or shrink, and with a hyphen at its end. The breaks with the least total cost are a shortest path through the
// break opportunities, which one pass from the start finds.
//
// The time is linear, because only the few fullest lines from each opportunity are tried. The memory is bounded, because
// the caller passes a window of the text. This file only plans: line-breaker.ts makes the lines, and takes over for a line
// with a tab or with a word that must be cut.

import { atSize } from "../../base/units.js";
import type { LineShape } from "../line-shape.js";
import { MAX_SHRINK } from "./justify.js";
import { advanceOf, type TextSegment } from "./segment.js";

export interface BreakingProblem {
  readonly segments: readonly TextSegment[];
  /** The first segment to put on a line, and the one at which to stop looking. */
  readonly first: number;
  readonly limit: number;
  readonly shape: LineShape;
  /** The top of the first line in the shape, and the height that each line is expected to have. */
  readonly top: number;
  readonly lineHeight: number;
  readonly firstIndent: number;
  readonly otherIndent: number;
  readonly isJustified: boolean;
  readonly fontSize: number;
  /** Whether a line may start at this character, which is a break opportunity. */
  mayBreakAt(index: number): boolean;
  /** The offsets in a word at which it may be hyphenated, in order. */
  hyphenationPoints(segment: TextSegment): readonly number[];
  hyphenWidth(segment: TextSegment): number;
}

/** Where a line is to end. */
export interface PlannedBreak {
  /** The segment with which the next line starts. For a last line, it is the newline or the end of the list. */
  readonly next: number;
  /** If that segment is hyphenated, the index in the text of the next line's first character. */
  readonly hyphenAt: number | undefined;
  /** The width of the line's slot. The plan no longer holds if the line gets another. */
  readonly slotWidth: number;
}

/** Sums from the start of the window, so that the measures of any line are the difference of two. */
interface Totals {
  readonly width: number;
  readonly spaceWidth: number;
  readonly spaces: number;
  readonly opportunities: number;
}

interface Opportunity extends Omit<PlannedBreak, "slotWidth"> {
  /** At the end of a line that ends here, and at the start of the line after it. */
  readonly before: Totals;
  readonly after: Totals;
  readonly kind: "plain" | "hyphen" | "last";
  /** The cheapest ways to get here: one for each height beside an exclusion, since that decides the widths that follow. */
  readonly routes: Route[];
}

interface Route {
  readonly to: Opportunity;
  readonly previous: Route | undefined;
  readonly cost: number;
  readonly slotWidth: number;
  /** The top of the next line. It is undefined if all the lines from there on have the full width. */
  readonly top: number | undefined;
}

/** In units of one space that is stretched to twice its width. */
const COST = { hyphen: 2, secondHyphen: 0.5, hyphenBeforeLastLine: 0.5, loneLastWord: 0.1 };
/** Justified lines stretch more often than they shrink, so the spaces are most even round a little more than their own width. */
const IDEAL_STRETCH = 0.12;
const LINES_TRIED = 12;
const MAX_ROUTES = 4;
/** The last lines before the end of a window are planned again with the text that follows them. */
const PROVISIONAL_LINES = 3;
const ANY_HEIGHT = 1e12;

/** The width of a word's first `length` characters. It is an estimate where that cuts a ligature or a kerned pair. */
function widthOfStart({ word, style }: TextSegment, length: number): number {
  let width = 0;
  let rest = length;
  for (let index = 0; index < word.glyphs.length && rest > 0; index++) {
    const { advance = 0, text = "" } = word.glyphs[index] ?? {};
    width += (advance + (word.kerns?.[index] ?? 0)) * Math.min(1, rest / Math.max(1, text.length));
    rest -= text.length;
  }
  return atSize(width, style.size);
}

/** Yields the opportunities up to the end of the paragraph. It returns early at a tab, or at the end of the window. */
function* opportunitiesIn(problem: BreakingProblem): Generator<Opportunity, undefined> {
  const { segments, first, limit } = problem;
  let [width, spaceWidth, spaces, opportunities] = [0, 0, 0, 0];
  const totals = (extra: number): Totals => ({ width: width + extra, spaceWidth, spaces, opportunities });
  /** The totals at the end of the last word. */
  let before: Totals | undefined;
  for (let index = first; index < limit; index++) {
    const segment = segments[index];
    if (!segment || segment.kind === "newline") {
      if (before) yield { next: index, hyphenAt: undefined, before, after: before, kind: "last", routes: [] };
      return;
    }
    const { kind, start, style, word } = segment;
    if (kind === "tab") return;
    if (kind === "word") {
      for (const at of problem.hyphenationPoints(segment)) {
        const head = widthOfStart(segment, at);
        const withHyphen = totals(head + problem.hyphenWidth(segment));
        yield {
          next: index,
          hyphenAt: start + at,
          before: withHyphen,
          after: totals(head),
          kind: "hyphen",
          routes: [],
        };
      }
      before = totals(segment.width);
    } else if (kind === "space" && before) {
      spaceWidth += segment.width;
      spaces++;
    }
    const end = kind === "hyphen" ? totals(atSize(word.width, style.size)) : before;
    width += advanceOf(segment);
    const following = segments[index + 1];
    if (!segment.breakAfter || !before || !end || !following || following.kind === "newline") continue;
    opportunities++;
    if (!problem.mayBreakAt(following.start)) continue;
    const breakKind = kind === "hyphen" ? kind : "plain";
    yield { next: index + 1, hyphenAt: undefined, before: end, after: totals(0), kind: breakKind, routes: [] };
  }
}

function fits(from: Opportunity, to: Opportunity | undefined, width: number, isJustified: boolean): boolean {
  if (!to) return false;
  const spaceWidth = isJustified ? to.before.spaceWidth - from.after.spaceWidth : 0;
  return to.before.width - from.after.width - MAX_SHRINK * Math.max(0, spaceWidth) <= width;
}

function costOfLine(from: Opportunity, to: Opportunity, width: number, problem: BreakingProblem): number {
  const { after: start } = from;
  const { before: end } = to;
  const followsHyphen = from.kind === "hyphen";
  let slack = width - (end.width - start.width);
  let penalty = 0;
  if (to.kind === "hyphen") penalty += COST.hyphen + (followsHyphen ? COST.secondHyphen : 0);
  if (to.kind === "last") {
    // The last line may shrink, but it never stretches.
    slack = Math.min(0, slack);
    if (followsHyphen) penalty += COST.hyphenBeforeLastLine;
    if (end.opportunities === start.opportunities) penalty += COST.loneLastWord;
  }
  if (!problem.isJustified) {
    const ems = slack / problem.fontSize;
    return penalty + (ems * ems) / 8;
  }
  // A line with no spaces stretches at its break opportunities, each of which counts as a space of a quarter of an em.
  // A word that is alone stays at the line's start, which looks better than one gap as wide between two words.
  const spaces = end.spaces - start.spaces;
  const count = spaces > 0 ? spaces : Math.max(1, end.opportunities - start.opportunities);
  const natural = spaces > 0 ? end.spaceWidth - start.spaceWidth : (Math.max(2, count) * problem.fontSize) / 4;
  const change = slack / Math.max(1, natural) - IDEAL_STRETCH;
  // The square keeps the spaces even. The cube makes one very loose or tight line worse than several slightly loose ones.
  return penalty + count * change * change * (1 + Math.abs(change) / 8);
}

function addRoute(route: Route): void {
  const { routes } = route.to;
  let rival = routes.findIndex(({ top }) => top === route.top);
  if (rival < 0 && routes.length === MAX_ROUTES)
    rival = routes.indexOf(routes.reduce((a, b) => (b.cost > a.cost ? b : a)));
  if (rival < 0) routes.push(route);
  else if (route.cost < (routes[rival]?.cost ?? 0)) routes[rival] = route;
}

/** The breaks of the next lines, with the last one first. There are none if the next line cannot be planned. */
export function planBreaks(problem: BreakingProblem): PlannedBreak[] {
  const { shape, lineHeight, isJustified } = problem;
  const zero = { width: 0, spaceWidth: 0, spaces: 0, opportunities: 0 };
  const start: Opportunity = { next: 0, hyphenAt: undefined, before: zero, after: zero, kind: "plain", routes: [] };
  const topIfItMatters = (top: number) => {
    const below = shape.slotAt(top, ANY_HEIGHT, 0);
    return below.width === shape.width && below.clearance === 0 ? undefined : top;
  };
  start.routes.push({ to: start, previous: undefined, cost: 0, slotWidth: 0, top: topIfItMatters(problem.top) });
  // Opportunities are found only as lines reach them, so a plan that ends early costs little.
  const all = [start];
  const source = opportunitiesIn(problem);
  const at = (index: number) => {
    while (index >= all.length) {
      const { value } = source.next();
      if (!value) return undefined;
      all.push(value);
    }
    return all[index];
  };

  let furthest = 0;
  let reach = 0;
  /** Moves `reach` to the last opportunity that fits. A word may fit where its last hyphenation does not. */
  const findReach = (index: number, from: Opportunity, width: number) => {
    reach = Math.max(reach, index);
    while (fits(from, at(reach + 1), width, isJustified) || fits(from, at(reach + 2), width, isJustified)) reach++;
    while (reach > index && !fits(from, all[reach], width, isJustified)) reach--;
  };
  for (let index = 0; index <= furthest; index++) {
    const from = all[index] ?? start;
    const indent = index === 0 ? problem.firstIndent : problem.otherIndent;
    for (const previous of from.routes) {
      let slotWidth = 0;
      let { top } = previous;
      // A line moves down past the exclusions that leave no room for its first word.
      do {
        const slot = previous.top === undefined ? undefined : shape.slotAt(previous.top, lineHeight, slotWidth);
        slotWidth = slot?.width ?? shape.width;
        if (slot) top = topIfItMatters((previous.top ?? 0) + slot.clearance + lineHeight);
        findReach(index, from, slotWidth - indent);
      } while (reach === index && slotWidth < shape.width);
      const width = slotWidth - indent;
      for (let end = reach; end > index && end > reach - LINES_TRIED; end--) {
        const to = all[end];
        if (!to || !fits(from, to, width, isJustified)) continue;
        addRoute({ to, previous, cost: previous.cost + costOfLine(from, to, width, problem), slotWidth, top });
      }
      furthest = Math.max(furthest, reach);
    }
  }

  const end = all[furthest] ?? start;
  const breaks: PlannedBreak[] = [];
  for (let route = end.routes.reduce((a, b) => (b.cost < a.cost ? b : a)); route.previous; route = route.previous)
    breaks.push({ next: route.to.next, hyphenAt: route.to.hyphenAt, slotWidth: route.slotWidth });
  // At the paragraph's end, and before a word that fits no line, every break is final.
  return end.kind === "last" || at(furthest + 1) ? breaks : breaks.slice(PROVISIONAL_LINES);
}
