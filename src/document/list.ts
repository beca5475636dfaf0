import { callBack } from "../base/callback.js";
import { boolean, type Check, callback, fields, integerFrom, mismatch } from "../base/check.js";
import { checkItems } from "../base/limits.js";
import { pathOf, SAME_PATH } from "../base/path.js";
import { makeBlock } from "./block.js";
import type { BoxOptions } from "./box.js";
import { BOX_OPTIONS, EMPTY_BOX } from "./box.js";
import { type Content, childrenOf, type InlineContent, inlineContent, makeText } from "./content.js";
import { type Length, length } from "./length.js";
import { bullet, MAX_START } from "./list-marker.js";
import { depthOfParent } from "./nesting.js";
import {
  type BlockNode,
  BRAND,
  type Child,
  type FlowItem,
  type ListItemNode,
  type ListSpec,
  type TextNode,
} from "./nodes.js";
import { defaultPattern, formatPattern, type NumberingOption, numbering } from "./number-pattern.js";
import { SPAN_STYLE, type SpanStyle } from "./text-style.js";

export interface ListOptions extends BoxOptions {
  /** Numbers in place of bullets. `false` keeps the bullets in a list that would inherit a `numbering`. */
  readonly ordered?: boolean;
  /** The first item's number: 1 by default. */
  readonly start?: number;
  /**
   * A pattern such as "(a)", or one for each level, such as `["1.", "1.1", "(a)"]`, which nested lists inherit. By default
   * digits, then letters, then Roman numerals, as lists nest.
   */
  readonly numbering?: NumberingOption;
  /**
   * Replaces the bullet or number. A function gets the item's number, and may return `undefined` for the default
   * marker.
   */
  readonly marker?: InlineContent | ((number: number) => InlineContent);
  readonly markerStyle?: SpanStyle;
  /** From a marker to its text: "0.5em" by default. */
  readonly markerGap?: Length;
  /** The minimum distance from the list's edge to its items' text. */
  readonly indent?: Length;
  /** Between items. */
  readonly gap?: Length;
}

const markerText: Check<string | TextNode> = (value, path) =>
  typeof value === "string" ? value : makeText(inlineContent(value, path));

const DEFAULT_GAP = { em: 0.35 };

const listOptions = fields("list()", {
  ...BOX_OPTIONS,
  ordered: boolean,
  start: integerFrom(0, MAX_START),
  numbering,
  marker: (value, path) => (typeof value === "function" ? callback(value, path) : markerText(value, path)),
  markerStyle: fields("a marker's style", SPAN_STYLE),
  markerGap: length,
  indent: length,
  gap: length,
} satisfies Record<keyof ListOptions, Check<unknown>>);

type ListItemSettings = Pick<ListItemNode, "marker" | "indent"> &
  Partial<Pick<ListItemNode, "markerStyle" | "markerGap" | "place" | "box" | "isMarkerOutside">>;

export function makeListItem(children: readonly Child<FlowItem>[], settings: ListItemSettings): ListItemNode {
  const { marker, markerStyle, markerGap, indent, place, box = EMPTY_BOX } = settings;
  const depth = depthOfParent(children);
  return {
    brand: BRAND,
    kind: "item",
    depth,
    box,
    style: undefined,
    children,
    marker,
    markerStyle,
    markerGap,
    indent,
    place,
    isMarkerOutside: settings.isMarkerOutside ?? false,
  };
}

/** A list with a `role` of the caller's is known by its items. */
function isList(node: FlowItem | undefined): boolean {
  if (typeof node !== "object") return false;
  const first = node.children[0]?.node;
  return node.box.role === "list" || (typeof first === "object" && first.kind === "item" && first.place !== undefined);
}

const isBreak = (node: FlowItem | undefined) =>
  typeof node === "object" && node.kind === "block" && node.box.breakAfter !== false && node.children.length === 0;

/** Each item's content. A list or a break that stands among the items belongs to the item before it. */
function gatherItems(items: readonly Content[]): Child<FlowItem>[][] {
  if (!Array.isArray(items)) throw mismatch("items", "an array of items", items);
  checkItems(items.length, "items");
  const contents: Child<FlowItem>[][] = [];
  items.forEach((item, index) => {
    if (item === null || item === undefined || item === false) return;
    const children = childrenOf(pathOf("items", index), item);
    const before = contents.at(-1);
    const node = Array.isArray(item) ? undefined : children[0]?.node;
    if (before && (isList(node) || isBreak(node))) for (const child of children) before.push(child);
    else contents.push([...children]);
  });
  return contents;
}

function makeListSpec(checked: ReturnType<typeof listOptions>, count: number): ListSpec {
  const { marker, numbering, indent, start = 1 } = checked;
  const customMarkers = Array.from({ length: count }, (_, index) => {
    if (typeof marker !== "function") return marker;
    const custom = callBack("marker", () => marker(start + index));
    return custom === undefined ? undefined : markerText(custom, "marker");
  });
  return {
    start,
    ordered: checked.ordered ?? (numbering !== undefined || checked.start !== undefined ? true : undefined),
    numbering,
    indent,
    customMarkers,
    labels: (labelOf) => customMarkers.map((custom, index) => custom ?? labelOf(start + index)),
  };
}

function labelsAtDepth({ ordered, numbering, labels }: ListSpec, listDepth: number) {
  const pattern = numbering?.patterns[0] ?? defaultPattern(listDepth);
  return labels((number) => (ordered ? formatPattern(pattern, [number]) : bullet(listDepth)));
}

/** Items with bullets or numbers. An item is any content: an array is one item of several paragraphs. */
export function list(items: readonly Content[], options?: ListOptions): BlockNode {
  const checked = listOptions(options, "");
  const { indent = { em: 1.4 }, gap = DEFAULT_GAP, markerGap } = checked;
  const markerStyle = { features: { tnum: 1 }, ...checked.markerStyle };
  const contents = gatherItems(items);
  const spec = makeListSpec(checked, contents.length);
  // A list learns how deeply it is nested only during layout, so the markers for each depth are made on demand.
  const labelsByDepth: (readonly (string | TextNode)[])[] = [];
  const children = contents.map((content, index) => {
    const marker = (listDepth: number) => {
      const allLabels = (labelsByDepth[listDepth] ??= labelsAtDepth(spec, listDepth));
      return { label: allLabels[index] ?? "", allLabels };
    };
    return {
      node: makeListItem(content, { marker, markerStyle, markerGap, indent, place: { list: spec, index } }),
      steps: SAME_PATH,
    };
  });
  const spacing = contents.length === 0 ? 0 : gap;
  return makeBlock(children, { role: "list", spaceBefore: spacing, spaceAfter: spacing, ...checked, gap });
}
