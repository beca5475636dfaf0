// Remembers the results of layout until their page is done.
//
// A node near a page's end is tried several times, and tries each of its children as often. Down a deep tree that
// multiplies, although nearly all of the attempts are the same.
import { isSamePath } from "../../base/path.js";
import type { FlowNode } from "../../document/nodes.js";
import type { Constraints } from "./constraints.js";
import type { BreakToken, LayoutResult } from "./fragment.js";

/** All that the layout of a node's content depends on. `width` and `height` are its stated size. */
interface LayoutArguments {
  readonly constraints: Constraints;
  readonly token: BreakToken | undefined;
  readonly context: object;
  readonly width: number | undefined;
  readonly height: number | undefined;
}

interface MemoEntry {
  readonly input: LayoutArguments;
  readonly result: LayoutResult;
}

/** It compares whatever fields there are, so a new one cannot be forgotten here. */
function isEqualExcept<T extends object>(a: T, b: T, skipped: keyof T): boolean {
  for (const key in a) if (key !== skipped && a[key] !== b[key]) return false;
  return true;
}

const isSameInput = (a: LayoutArguments, b: LayoutArguments) =>
  isEqualExcept(a, b, "constraints") &&
  isEqualExcept(a.constraints, b.constraints, "path") &&
  isSamePath(a.constraints.path, b.constraints.path);

export class LayoutMemo {
  private readonly entries = new Map<FlowNode, Map<number, MemoEntry[]>>();

  clear(): void {
    this.entries.clear();
  }

  /** The result of an earlier call with the same input, or else that of `layout`. */
  get(node: FlowNode, input: LayoutArguments, layout: () => LayoutResult): LayoutResult {
    const byPlace = this.entries.get(node) ?? new Map<number, MemoEntry[]>();
    this.entries.set(node, byPlace);
    // Attempts differ mostly in these, so few entries share a hash.
    const { x, y, bottom } = input.constraints;
    const hash = 961 * x + 31 * y + (Number.isFinite(bottom) ? bottom : 0);
    const entries = byPlace.get(hash) ?? [];
    byPlace.set(hash, entries);
    const known = entries.find((entry) => isSameInput(entry.input, input));
    if (known) return known.result;
    const result = layout();
    entries.push({ input, result });
    return result;
  }
}
