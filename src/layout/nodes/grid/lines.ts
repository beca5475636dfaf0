// The lines between a grid's tracks, and which of them an item's options name (CSS Grid, sections 7 and 8.3).
// Lines are counted from 0 here, where the first listed track starts. Those before it are negative.

import { invalid, mismatch } from "../../../base/check.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { childPath, type Path } from "../../../base/path.js";
import { suggest } from "../../../base/suggest.js";
import { type LengthValue, POINT } from "../../../base/units.js";
import type { BoxLayout } from "../../../document/box-layout.js";
import type { TrackList, TrackSize } from "./track-list.js";

export type GridAreas = readonly (readonly [name: string, start: number, end: number])[];

interface AxisDefinition {
  readonly tracks: TrackList;
  readonly areas: GridAreas;
}

/** The tracks that a grid lists, with each repetition written out. */
export interface ListedTracks {
  readonly sizes: readonly TrackSize[];
  /** The indices of the tracks that take no room if they stay empty. */
  readonly collapsible: ReadonlySet<number>;
  /** The number of tracks that the list or the areas have. */
  readonly count: number;
  readonly linesByName: ReadonlyMap<string, readonly number[]>;
}

/** The room that `auto-fill` has to fill. With `isMinimum`, the tracks take at least that much. */
export interface RepeatRoom {
  readonly size: number | undefined;
  readonly isMinimum: boolean;
  readonly gap: number;
  resolve(length: LengthValue): number | undefined;
}

function countRepetitions(list: TrackList, repeated: TrackList, { size, isMinimum, gap, resolve }: RepeatRoom): number {
  const fixed = (each: TrackSize["max"]) =>
    typeof each === "string" || (typeof each === "object" && "fr" in each) ? undefined : resolve(each);
  const lengthOf = (tracks: TrackList, atLeast: number) =>
    tracks.reduce((sum: number, track) => {
      if (typeof track === "string" || "repeated" in track) return sum;
      return sum + gap + Math.max(atLeast, fixed(track.min) ?? 0, fixed(track.max) ?? 0);
    }, 0);
  if (size === undefined || !repeated.some((track) => lengthOf([track], 0) > gap)) return 1;
  const count = (size + gap - lengthOf(list, 0)) / lengthOf(repeated, POINT);
  return Math.max(
    1,
    Math.min(Math.floor(LIMITS.columns / repeated.length), isMinimum ? Math.ceil(count) : Math.floor(count + 1e-6)),
  );
}

export function listTracks({ tracks, areas }: AxisDefinition, areaTrackCount: number, room: RepeatRoom): ListedTracks {
  const sizes: TrackSize[] = [];
  const collapsible = new Set<number>();
  const linesByName = new Map<string, number[]>();
  const addName = (name: string, line: number) =>
    linesByName.set(
      name,
      [...new Set([...(linesByName.get(name) ?? []), line])].sort((a, b) => a - b),
    );
  const add = (each: TrackSize | string, collapses = false) => {
    if (typeof each === "string") addName(each, sizes.length);
    else if (collapses) collapsible.add(sizes.push(each) - 1);
    else sizes.push(each);
  };
  for (const each of tracks) {
    if (typeof each === "string" || !("repeated" in each)) add(each);
    else
      for (let count = countRepetitions(tracks, each.repeated, room); count > 0; count--)
        for (const track of each.repeated) add(track, each.collapses);
  }
  for (const [name, start, end] of areas) {
    addName(`${name}-start`, start);
    addName(`${name}-end`, end);
  }
  return { sizes, collapsible, count: Math.max(sizes.length, areaTrackCount), linesByName };
}

/** One side of `gridColumn` or `gridRow`, such as "3", "span 2" or "side". */
interface LineReference {
  readonly isSpan: boolean;
  readonly number: number | undefined;
  readonly name: string | undefined;
}

const LINE_SYNTAX = /^(span +)?(?:([+-]?\d+) *)?([^\s\d+-]\S*)?(?: +([+-]?\d+))?$/;

/** Undefined for "auto", and null for text that is no line. */
function readReference(text = "auto"): LineReference | undefined | null {
  if (text.trim() === "auto") return undefined;
  const [whole, span, before, name, after] = LINE_SYNTAX.exec(text.trim()) ?? [];
  const number = (before ?? after) === undefined ? undefined : Number(before ?? after);
  if (!whole || number === 0 || name === "span" || (span && (number ?? 1) < 0)) return null;
  return { isSpan: span !== undefined, number, name };
}

const textFor = (options: BoxLayout, axis: "gridColumn" | "gridRow") => options[axis] ?? options.gridArea;

/** CSS would put an item with a misspelt name in a new track beyond the others. That is never what was meant. */
export function checkLines(options: BoxLayout, columns: AxisDefinition, rows: AxisDefinition, itemPath: Path): void {
  for (const [key, { tracks, areas }] of [
    ["gridColumn", columns],
    ["gridRow", rows],
  ] as const) {
    const text = textFor(options, key);
    if (text === undefined) continue;
    const path = childPath(itemPath, options[key] === undefined ? "gridArea" : key);
    const references = text.split("/").map((side) => readReference(side));
    if (references.length > 2 || references.includes(null))
      throw mismatch(
        path,
        "one or two lines of the grid",
        text,
        'pass a number from 1, or text such as "2 / 4" or "1 / span 2".',
      );
    const names = tracks
      .flatMap((each) => (typeof each === "object" && "repeated" in each ? each.repeated : each))
      .filter((each) => typeof each === "string");
    const known = [...areas.flatMap(([name]) => [name, `${name}-start`, `${name}-end`]), ...names];
    for (const { number = 1, name } of references.flatMap((each) => each ?? [])) {
      if (Math.abs(number) > (key === "gridRow" ? LIMITS.gridLines : LIMITS.columns))
        throw limitExceeded(
          key === "gridRow" ? "gridLines" : "columns",
          "The number of a grid's line",
          path,
          "lower it.",
        );
      if (name !== undefined && !["", "-start", "-end"].some((suffix) => known.includes(name + suffix)))
        throw invalid(
          path,
          `The grid has no area or line named "${name}".`,
          known.length > 0 ? suggest(name, known) : 'name it in the grid\'s "areas".',
        );
    }
  }
}

/** The `count`th line with a name after `from`, or before it if `count` is negative. Beyond the listed tracks, every line counts. */
function findNamed({ linesByName, count: last }: ListedTracks, name: string, from: number, count: number): number {
  const lines = (linesByName.get(name) ?? []).filter((line) => (count > 0 ? line > from : line < from));
  const beyond = count > 0 ? Math.max(from, last) + count - lines.length : Math.min(from, 0) + count + lines.length;
  return lines.at(count > 0 ? count - 1 : count) ?? beyond;
}

function lineOf({ number, name }: LineReference, side: "start" | "end", tracks: ListedTracks): number {
  const from = (number ?? 1) > 0 ? -1 : tracks.count + 1;
  if (name === undefined) return from + (number ?? 1);
  const ofArea = number === undefined ? tracks.linesByName.get(`${name}-${side}`)?.[0] : undefined;
  return ofArea ?? findNamed(tracks, name, from, number ?? 1);
}

/** The lines that an item names on one axis. Each is undefined if it is left to the grid. */
export interface NamedLines {
  readonly start: number | undefined;
  readonly end: number | undefined;
  /** The number of tracks that it covers. */
  readonly span: number;
}

export function linesOf(options: BoxLayout, axis: "gridColumn" | "gridRow", tracks: ListedTracks): NamedLines {
  const statedSpan = axis === "gridColumn" ? options.colSpan : options.rowSpan;
  const text = textFor(options, axis);
  if (text === undefined) return { start: undefined, end: undefined, span: statedSpan ?? 1 };
  const [first, second] = text.split("/").map((side) => readReference(side) ?? undefined);
  const isLoneName = !text.includes("/") && first?.name !== undefined && first.number === undefined && !first.isSpan;
  const last = isLoneName && statedSpan === undefined ? first : second;
  const spanning =
    [first, last].find((each) => each?.isSpan) ?? (statedSpan ? { number: statedSpan, name: undefined } : undefined);
  let start = first && !first.isSpan ? lineOf(first, "start", tracks) : undefined;
  let end = last && !last.isSpan ? lineOf(last, "end", tracks) : undefined;
  const across = (from: number, count: number) =>
    spanning?.name === undefined ? from + count : findNamed(tracks, spanning.name, from, count);
  if (start !== undefined && end !== undefined)
    [start, end] = start === end ? [start, undefined] : [Math.min(start, end), Math.max(start, end)];
  else if (spanning && start !== undefined) end = across(start, spanning.number ?? 1);
  else if (spanning && end !== undefined) start = across(end, -(spanning.number ?? 1));
  const automaticSpan = spanning?.name === undefined ? (spanning?.number ?? 1) : 1;
  return { start, end, span: start !== undefined && end !== undefined ? end - start : automaticSpan };
}
