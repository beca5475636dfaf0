// Shares a region between its flow and the footnotes whose marks are in it.
//
// This knows no kind of node. It gives the flow less height, looks at which marks are then in its frames, and searches
// for the greatest height that leaves room for their notes. A note that is too long runs on to the next page.

import { pathOf } from "../../base/path.js";
import { inPoints, POINT } from "../../base/units.js";
import type { BlockNode, Child } from "../../document/nodes.js";
import type { FootnoteSeparator } from "../../document/page-styler.js";
import { type BoxFrame, boxFrame, FLAG, flagsOf, type RuleFrame } from "../../frame/frame.js";
import { moveBox } from "../../frame/group.js";
import { footnotesIn } from "../../references/footnotes.js";
import { xFromStart } from "../core/align.js";
import { BREAK, type Constraints, constrain, VIOLATION } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { addDiagnostic, footnoteMoved } from "../core/diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  emptyFragment,
  type Fragment,
  type HeightRefusal,
  isEmpty,
  type LayoutFlow,
  type RegionResult,
  refuse,
} from "../core/fragment.js";
import { relaxable, throwIfLacksWidth } from "../core/overflow.js";
import { layoutChildren } from "../core/stack.js";
import { resolveInArea } from "../nodes/items/containing-blocks.js";

type NoteList = readonly Child<BlockNode>[];

/** A note has no parent in the layout, so its steps are its whole path. */
const pathOfNote = (note: Child<BlockNode> | undefined) => note && pathOf(...note.steps);

/** Where a flow goes on, when some notes of the page before are not finished. */
class FootnotesToken implements BreakToken {
  readonly index = 0;

  constructor(
    readonly flowToken: BreakToken | undefined | "ended",
    readonly notes: NoteList,
    /** Where the first of the notes goes on. */
    readonly noteToken: BreakToken | undefined,
  ) {}
}

/** The flow at one height, with all the notes that the page must then hold. */
interface FlowAttempt {
  readonly fits: true;
  readonly flow: Fragment;
  readonly notes: NoteList;
  /** It is infinite if no page can hold them. */
  readonly notesHeight: number;
}

/** The share of a page that a note may take when it runs on, while the flow has more to place. */
const MAX_SHARE_FOR_CARRIED = 0.6;
/** Less height than this holds no line, so the search ends there. */
const PRECISION = 2 * POINT;

class FootnoteFitter {
  /** The notes that run on from the page before. */
  private readonly carried: NoteList;
  private readonly noteToken: BreakToken | undefined;
  private readonly flowToken: FootnotesToken["flowToken"];
  /** From the flow's end to the first note. The line between them lies two thirds of the way down. */
  private readonly separation: number;

  constructor(
    private readonly layoutFlow: LayoutFlow,
    private readonly region: Constraints,
    token: BreakToken | undefined,
    private readonly context: LayoutContext,
    private readonly stated: FootnoteSeparator | undefined,
  ) {
    const resumed = token instanceof FootnotesToken ? token : undefined;
    this.carried = resumed?.notes ?? [];
    this.noteToken = resumed?.noteToken;
    this.flowToken = resumed ? resumed.flowToken : token;
    this.separation = stated
      ? stated.spaceAbove + (stated.line?.width ?? 0) + stated.spaceBelow
      : Math.round(1.5 * region.style.size);
  }

  fit(): RegionResult {
    const { region, carried } = this;
    if (this.flowToken === "ended") return this.notesAlone();
    const maxBottom =
      region.bottom - Math.min(this.heightOf(carried), Math.round(MAX_SHARE_FOR_CARRIED * region.regionHeight));
    const first = this.attempt(maxBottom);
    if (!first.fits) return carried.length > 0 ? this.notesAlone() : first;
    if (first.notes.length === 0) return first.flow;

    const { best, tooLong } = this.search(first, maxBottom);
    // The last note may run on to the next page, if this page can then hold one more mark.
    const split = tooLong && tooLong.notes.length > (best?.notes.length ?? 0) ? this.withNotes(tooLong) : undefined;
    if (tooLong && split && !this.firstUnstarted(tooLong, split.notes)) return split.page;
    if (best && !isEmpty(best.flow)) return best.notes.length === 0 ? best.flow : this.withNotes(best).page;
    if (carried.length > 0 || !tooLong || !split) return this.notesAlone();
    if (!split.notes.fits)
      return region.maxViolation === VIOLATION.anyRule ? split.page : this.noRoomToStart(tooLong, split.notes);
    // What is left are two marks that cannot be parted, where the first one's note fills the page.
    if (region.maxViolation >= VIOLATION.preferredKeep) return split.page;
    return refuse("full", pathOfNote(tooLong.notes[0]) ?? "", () => region.regionHeight);
  }

  /** Lays out notes directly under a flow that ends at `flowBottom`. */
  private layoutNotes(
    notes: NoteList,
    flowBottom: number,
    maxViolation: number,
    mustBreakInside = false,
  ): RegionResult {
    const { region, separation } = this;
    const y = flowBottom + separation;
    const regionHeight = region.regionHeight - separation;
    const constraints = constrain(region, {
      parentTop: y,
      y,
      regionHeight,
      allowedBreak: BREAK.none,
      maxViolation,
      mustBreakInside,
    });
    return throwIfLacksWidth(
      layoutChildren({ children: notes }, constraints, { index: 0, child: this.noteToken }, this.context),
    );
  }

  private heightOf(notes: NoteList): number {
    if (notes.length === 0) return 0;
    const result = this.layoutNotes(notes, this.region.y, VIOLATION.none);
    return result.fits && !result.next ? result.lowest - this.region.y : Number.POSITIVE_INFINITY;
  }

  private attempt(bottom: number): FlowAttempt | HeightRefusal {
    const { region, flowToken, context } = this;
    const flow =
      flowToken === "ended" ? emptyFragment(region) : this.layoutFlow(constrain(region, { bottom }), flowToken);
    if (!flow.fits) return flow;
    const notes = [...this.carried, ...footnotesIn(flow.frames, context.footnotes)];
    return { fits: true, flow, notes, notesHeight: this.heightOf(notes) };
  }

  /** Finds the longest flow whose new notes fit whole, and the shortest whose notes do not. */
  private search(first: FlowAttempt, maxBottom: number): { best?: FlowAttempt; tooLong?: FlowAttempt } {
    const { region } = this;
    let best: FlowAttempt | undefined;
    let tooLong: FlowAttempt | undefined;
    // No bottom up to `low` holds more than `best`, and none beyond `high` leaves room for its notes.
    let low = region.y;
    let high = maxBottom;
    let bottom = maxBottom;
    for (let attempt: FlowAttempt | HeightRefusal = first; ; attempt = this.attempt(bottom)) {
      // A note that runs on already may go on doing so, and asks for no more room.
      const notesTop =
        attempt.fits && attempt.notes.length > this.carried.length
          ? region.bottom - attempt.notesHeight
          : region.bottom;
      if (!attempt.fits) low = bottom;
      else if (attempt.flow.lowest > notesTop) {
        tooLong = attempt;
        // Content may overflow the height that it was given. The range must shrink all the same, or the search would not end.
        high = Math.min(attempt.flow.lowest, bottom) - 1;
      } else {
        best = attempt;
        low = bottom;
        high = attempt.flow.next ? Math.min(high, notesTop) : low;
      }
      if (high - low < PRECISION) return { best, tooLong };
      // The room that the last attempt's notes left is most often just right.
      bottom = notesTop > low && notesTop <= high ? notesTop : Math.round((low + high) / 2);
    }
  }

  /** The line in the gap that starts at `y`. */
  private lineAt(y: number): RuleFrame[] {
    const { region, separation, stated } = this;
    if (stated) {
      if (!stated.line) return [];
      const { width: height, paint, style } = stated.line;
      return [{ kind: "rule", x: region.x, y: y + stated.spaceAbove, width: region.width, height, paint, style }];
    }
    const width = Math.min(region.width, Math.max(Math.round(region.width / 6), 60 * POINT));
    const lineY = y + Math.round((2 * separation) / 3);
    const line: RuleFrame = {
      kind: "rule",
      x: xFromStart(region, 0, width),
      y: lineY,
      width,
      height: 0.4 * POINT,
      paint: region.style.paint,
    };
    return [line];
  }

  /** The notes under their separating line, moved to the foot of the region. */
  private frameOf(notes: Fragment): BoxFrame {
    const { region } = this;
    const y = notes.top - this.separation;
    const rect = { x: region.x, y, width: region.width, height: notes.lowest - y };
    const placed = flagsOf(notes.frames) & FLAG.hasPlaceholder ? resolveInArea(notes.frames, rect) : notes.frames;
    const frame = boxFrame("footnotes", "footnotes", rect, [...this.lineAt(y), ...placed], {
      diagnostics: notes.diagnostics,
    });
    return moveBox(frame, 0, region.bottom - notes.lowest);
  }

  /** The first new note that has no part on the page. */
  private firstUnstarted({ notes }: FlowAttempt, result: RegionResult): Child<BlockNode> | undefined {
    const started = !result.fits ? 0 : result.next ? result.next.index + (result.next.child ? 1 : 0) : notes.length;
    return notes[Math.max(started, this.carried.length)];
  }

  /** The region's fragment: the flow, and as much of its notes as `result` holds. */
  private join(attempt: FlowAttempt, result: RegionResult, flowToken: FootnotesToken["flowToken"]): Fragment {
    const { flow, notes } = attempt;
    const { bottom } = this.region;
    const frames = result.fits && !isEmpty(result) ? [...flow.frames, this.frameOf(result)] : flow.frames;
    const rest = result.fits ? result.next : { index: 0, child: this.noteToken };
    const moved = pathOfNote(this.firstUnstarted(attempt, result));
    const diagnostics = addDiagnostic(flow.diagnostics, moved === undefined ? undefined : footnoteMoved(moved));
    const next = rest ? new FootnotesToken(flowToken, notes.slice(rest.index), rest.child) : flowToken;
    if (next === "ended") return changeFragment(flow, { frames, bottom, diagnostics });
    const end = (flow.next && flow.end) || ({ reason: "full", path: pathOfNote(notes.at(-1)) ?? "footnotes" } as const);
    // A flow that has not begun needs a token too, since having none would say that it has ended.
    return changeFragment(flow, { frames, bottom, diagnostics, next: next ?? { index: 0 }, end });
  }

  private withNotes(attempt: FlowAttempt): { notes: RegionResult; page: Fragment } {
    const notes = this.layoutNotes(attempt.notes, attempt.flow.lowest, this.region.maxViolation);
    return { notes, page: this.join(attempt, notes, attempt.flow.next ?? "ended") };
  }

  /** A page of nothing but notes that run on. */
  private notesAlone(): RegionResult {
    const { region, carried: notes, flowToken } = this;
    const result = this.layoutNotes(
      notes,
      region.y,
      region.maxViolation,
      region.mustBreakInside && flowToken === "ended",
    );
    return result.fits
      ? this.join({ fits: true, flow: emptyFragment(region), notes, notesHeight: 0 }, result, flowToken)
      : result;
  }

  private noRoomToStart({ notes, flow }: FlowAttempt, refusal: HeightRefusal): HeightRefusal {
    const path = pathOfNote(notes[0]) ?? refusal.path;
    const [needs, has] = [this.separation + refusal.needs(), this.region.bottom - flow.lowest];
    const summary = `The footnote needs ${inPoints(needs)} to start, but what holds its mark leaves ${inPoints(has)} of the page.`;
    const hint = "shorten the note, or what is kept together with its mark";
    return { ...refuse("full", path, () => needs), overflow: relaxable({ summary, path, hint, needs, has }) };
  }
}

export function layoutWithFootnotes(
  layoutFlow: LayoutFlow,
  region: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  separator: FootnoteSeparator | undefined,
): RegionResult {
  return new FootnoteFitter(layoutFlow, region, token, context, separator).fit();
}
