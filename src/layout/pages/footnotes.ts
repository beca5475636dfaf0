// Shares a region between its flow and the footnotes whose marks are in it.
//
// This knows no kind of node. It offers the flow less height, looks at which marks are then in its frames, and
// searches for the most that leaves room for their notes.

import { pathOf } from "../../base/path.js";
import { inPoints, POINT } from "../../base/units.js";
import type { BlockNode, Child } from "../../document/nodes.js";
import type { BoxFrame } from "../../frame/frame.js";
import { boxFrame } from "../../frame/frame.js";
import { moveBox } from "../../frame/group.js";
import { footnotesIn } from "../../references/registry.js";
import { fromStart } from "../core/align.js";
import { avoidableOverflow } from "../core/overflow.js";
import {
  BREAK,
  type BreakToken,
  type Context,
  isNothing,
  lowestOf,
  nothing,
  type Outcome,
  type Placed,
  RANK,
  type Refusal,
  refuse,
  type Space,
} from "../core/protocol.js";
import { placeStack } from "../core/stack.js";
import { footnoteMoved } from "../core/warnings.js";

type Notes = readonly Child<BlockNode>[];
export type PlaceFlow = (space: Space, token: BreakToken | undefined) => Outcome;

/** A note has no parent in the layout, so its steps are its whole path. */
const pathOfNote = (note: Notes[number] | undefined) => note && pathOf(...note.steps);

/** A flow with notes that run on. The first of them goes on from `within`. */
class NotesToken implements BreakToken {
  readonly index = 0;

  constructor(
    readonly flow: BreakToken | undefined | "ended",
    readonly notes: Notes,
    readonly within: BreakToken | undefined,
  ) {}
}

/** The flow at one height, with all the notes that the page must then hold. */
interface Trial {
  readonly fits: true;
  readonly flow: Placed;
  readonly end: number;
  readonly notes: Notes;
  /** Their height. It is infinite if no page can hold them. */
  readonly needs: number;
}

/** The share of a page that a note may take when it runs on, while the flow has more to place. */
const MOST_FOR_RUN_ON = 0.6;
/** Less height than this holds no line, so the search ends there. */
const PRECISION = 2 * POINT;

class NoteFitter {
  private readonly carried: Notes;
  private readonly within: BreakToken | undefined;
  private readonly token: NotesToken["flow"];
  /** From the flow's end to the first note. The line between them lies two thirds of the way down. */
  private readonly apart: number;

  constructor(
    private readonly placeFlow: PlaceFlow,
    private readonly space: Space,
    token: BreakToken | undefined,
    private readonly context: Context,
  ) {
    const resumed = token instanceof NotesToken ? token : undefined;
    this.carried = resumed?.notes ?? [];
    this.within = resumed?.within;
    this.token = resumed ? resumed.flow : token;
    this.apart = Math.round(1.5 * space.style.size);
  }

  private layNotes(notes: Notes, under: number, give: number, holdBack = false): Outcome {
    const { space, context } = this;
    const y = under + this.apart;
    const offer = { ...space, top: y, y, room: space.room - this.apart, obeys: BREAK.none, give, holdBack };
    return placeStack(notes, offer, { index: 0, child: this.within }, context, context.place);
  }

  private heightOf(notes: Notes): number {
    if (notes.length === 0) return 0;
    const laid = this.layNotes(notes, this.space.y, RANK.clean);
    return laid.fits && !laid.next ? lowestOf(laid) - this.space.y : Number.POSITIVE_INFINITY;
  }

  private try(bottom: number): Trial | Refusal {
    const { space, token, context } = this;
    const flow = token === "ended" ? nothing(space) : this.placeFlow({ ...space, bottom }, token);
    if (!flow.fits) return flow;
    const notes = [...this.carried, ...footnotesIn(flow.frames, context.footnotes)];
    return { fits: true, flow, end: lowestOf(flow), notes, needs: this.heightOf(notes) };
  }

  /** The longest flow whose new notes fit whole, and the shortest whose notes do not. */
  private search(first: Trial, most: number): { best?: Trial; over?: Trial } {
    const { y, bottom: floor } = this.space;
    let best: Trial | undefined;
    let over: Trial | undefined;
    // No height up to `low` holds more than `best`, and none above `high` leaves room for its notes.
    let low = y;
    let high = most;
    let limit = most;
    for (let trial: Trial | Refusal = first; ; trial = this.try(limit)) {
      // A note that runs on already may go on doing so, and asks for no more room.
      const left = trial.fits && trial.notes.length > this.carried.length ? floor - trial.needs : floor;
      if (!trial.fits) low = limit;
      else if (trial.end > left) {
        over = trial;
        high = trial.end - 1;
      } else {
        best = trial;
        low = limit;
        high = trial.flow.next ? Math.min(high, left) : low;
      }
      if (high - low < PRECISION) return { best, over };
      // What the last notes left is most often just right.
      limit = left > low && left <= high ? left : Math.round((low + high) / 2);
    }
  }

  private area(laid: Placed): BoxFrame {
    const { space, apart } = this;
    const y = laid.top - apart;
    const width = Math.min(space.width, Math.max(Math.round(space.width / 6), 60 * POINT));
    const line = { x: fromStart(space, 0, width), y: y + Math.round((2 * apart) / 3), width, height: 0.4 * POINT };
    const rect = { x: space.x, y, width: space.width, height: lowestOf(laid) - y };
    return boxFrame(
      "footnotes",
      "footnotes",
      rect,
      [{ kind: "rule", ...line, paint: space.style.paint }, ...laid.frames],
      laid,
    );
  }

  /** The first note that has no part on the page. */
  private unstarted({ notes }: Trial, laid: Outcome): Notes[number] | undefined {
    const index = !laid.fits ? 0 : laid.next ? laid.next.index + (laid.next.child ? 1 : 0) : notes.length;
    return notes[Math.max(index, this.carried.length)];
  }

  private finish(trial: Trial, laid: Outcome, flowToken: NotesToken["flow"]): Placed {
    const { flow, notes } = trial;
    const { bottom } = this.space;
    const frames =
      laid.fits && !isNothing(laid)
        ? [...flow.frames, ...[moveBox(this.area(laid), 0, bottom - lowestOf(laid))]]
        : flow.frames;
    const rest = laid.fits ? laid.next : { index: 0, child: this.within };
    const moved = this.unstarted(trial, laid);
    const diagnostics = moved ? [...(flow.diagnostics ?? []), footnoteMoved(pathOf(...moved.steps))] : flow.diagnostics;
    const next = rest ? new NotesToken(flowToken, notes.slice(rest.index), rest.child) : flowToken;
    if (next === "ended") return { ...flow, frames, bottom, diagnostics };
    // A flow that has not begun needs a token too, since none would say that it has ended.
    const cause =
      (flow.next && flow.cause) || ({ reason: "full", path: pathOfNote(notes.at(-1)) ?? "footnotes" } as const);
    return { ...flow, frames, bottom, diagnostics, next: next ?? { index: 0 }, cause };
  }

  private under(trial: Trial): { laid: Outcome; placed: Placed } {
    const laid = this.layNotes(trial.notes, trial.end, this.space.give);
    return { laid, placed: this.finish(trial, laid, trial.flow.next ?? "ended") };
  }

  /** A page of nothing but notes that run on. */
  private notesAlone(): Outcome {
    const { space, carried: notes, token } = this;
    const laid = this.layNotes(notes, space.y, space.give, space.holdBack && token === "ended");
    return laid.fits
      ? this.finish({ fits: true, flow: nothing(space), end: space.y, notes, needs: 0 }, laid, token)
      : laid;
  }

  private noRoom({ notes, end }: Trial, refusal: Refusal): Refusal {
    const path = pathOfNote(notes[0]) ?? refusal.path;
    const [needs, has] = [this.apart + refusal.needs(), this.space.bottom - end];
    const summary = `The footnote needs ${inPoints(needs)} to start, but what holds its mark leaves ${inPoints(has)} of the page.`;
    const error = avoidableOverflow({
      summary,
      path,
      hint: "shorten the note, or what is kept together with its mark",
      needs,
      has,
    });
    return { ...refuse("full", path, () => needs), error };
  }

  fit(): Outcome {
    const { space, carried } = this;
    if (this.token === "ended") return this.notesAlone();
    const most = space.bottom - Math.min(this.heightOf(carried), Math.round(MOST_FOR_RUN_ON * space.room));
    const first = this.try(most);
    if (!first.fits) return carried.length > 0 ? this.notesAlone() : first;
    if (first.notes.length === 0) return first.flow;

    const { best, over } = this.search(first, most);
    // The last note may run on, if the page can then hold one more mark.
    const split = over && over.notes.length > (best?.notes.length ?? 0) ? this.under(over) : undefined;
    if (over && split && !this.unstarted(over, split.laid)) return split.placed;
    if (best && !isNothing(best.flow)) return best.notes.length === 0 ? best.flow : this.under(best).placed;
    if (carried.length > 0 || !over || !split) return this.notesAlone();
    if (!split.laid.fits) return space.give === RANK.lastResort ? split.placed : this.noRoom(over, split.laid);
    // Two marks that cannot part, where the first one's note fills the page.
    return space.give >= RANK.preferred
      ? split.placed
      : refuse("full", pathOfNote(over.notes[0]) ?? "", () => space.room);
  }
}

export function placeWithFootnotes(
  placeFlow: PlaceFlow,
  space: Space,
  token: BreakToken | undefined,
  context: Context,
): Outcome {
  return new NoteFitter(placeFlow, space, token, context).fit();
}
