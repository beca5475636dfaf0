// A path names a place in the caller's input, such as `sections[0].content[2].rows[1]`.
//
// Layout makes a path for every node and every cell, and almost none of them is ever read. So a path is only a link to
// its parent and the steps from there. Its text and its list of segments are made when something is reported.

/** A place in a text that the caller wrote. Both count from 1. */
export interface TextPosition {
  readonly line: number;
  readonly column?: number;
}

/** One step of a path: the key of an object, an index in an array, or a place in a text. */
export type PathSegment = string | number | TextPosition;

/** A path that goes on from another. Make one with `childPath` or `pathOf`. */
export class ChildPath {
  private text: string | undefined = undefined;

  constructor(
    readonly parent: Path,
    readonly steps: PathSegment | readonly PathSegment[],
  ) {}

  toString(): string {
    if (this.text !== undefined) return this.text;
    let text = this.parent.toString();
    for (const segment of isList(this.steps) ? this.steps : [this.steps]) text += formatSegment(segment, text === "");
    return (this.text = text);
  }
}

/** A string is a path of one segment, such as an argument's name. The empty string is the path with no segments. */
export type Path = string | ChildPath;

/** The steps to a child that has the path of its parent. */
export const SAME_PATH: readonly PathSegment[] = [];

const isList = (steps: Path | PathSegment | readonly PathSegment[]): steps is readonly PathSegment[] =>
  Array.isArray(steps);

/** `childPath("padding", "top")` is `padding.top`, and `childPath("table", ["rows", 3])` is `table.rows[3]`. */
export function childPath(parent: Path, steps: PathSegment | readonly PathSegment[]): Path {
  return steps === SAME_PATH ? parent : new ChildPath(parent, steps);
}

/** `pathOf("fonts", 2)` is `fonts[2]`. */
export function pathOf(...segments: readonly PathSegment[]): Path {
  return new ChildPath("", segments);
}

/** The public API takes a path as a list of segments, or as a string that stands for itself. */
export function segmentsOf(path: Path | readonly PathSegment[]): readonly PathSegment[] {
  if (isList(path)) return path;
  const parts: (PathSegment | readonly PathSegment[])[] = [];
  let rest = path;
  for (; typeof rest === "object"; rest = rest.parent) parts.push(rest.steps);
  if (rest) parts.push(rest);
  return parts.reverse().flat();
}

export const isTextPosition = (segment: PathSegment | undefined): segment is TextPosition =>
  typeof segment === "object";

function formatSegment(segment: PathSegment, isFirst: boolean): string {
  if (typeof segment === "number") return `[${segment}]`;
  if (isTextPosition(segment))
    return segment.column === undefined ? `(line ${segment.line})` : `(line ${segment.line}, column ${segment.column})`;
  if (isFirst) return segment;
  return /^[^.[\]()"]+$/.test(segment) ? `.${segment}` : `[${JSON.stringify(segment)}]`;
}

/** A path as errors print it: `["items", 0, "qty"]` gives `items[0].qty`. */
export function formatPath(segments: readonly PathSegment[]): string {
  return segments.map((segment, index) => formatSegment(segment, index === 0)).join("");
}

/** Whether two paths name the same place. */
export const isSamePath = (a: Path, b: Path): boolean => a === b || a.toString() === b.toString();

function isSameSegment(a: PathSegment, b: PathSegment | undefined): boolean {
  return isTextPosition(a) && isTextPosition(b) ? a.line === b.line && a.column === b.column : a === b;
}

/** Whether `segments` is the path `start`, or a place inside it. */
export function startsWithSegments(segments: readonly PathSegment[], start: readonly PathSegment[]): boolean {
  return start.every((segment, index) => isSameSegment(segment, segments[index]));
}
