// What a parser of data gives: values that know where they were written.

import type { PathSegment } from "../base/path.js";

export type KeyPath = readonly (string | number)[];

/** `items[0].qty` and `items.0.qty` are the same path. A key that holds such signs is written as in `a["v1.0"]`. */
export const parseKeyPath = (path: string): KeyPath =>
  Array.from(path.matchAll(/\[("(?:[^"\\]|\\["\\bfnrt]|\\u[\da-f]{4})*")\]|[^.[\]]+/g), ([step, quoted]) =>
    quoted ? JSON.parse(quoted) : /^\d+$/.test(step) ? Number(step) : step,
  );

/** A mistake in the text itself. */
export interface ParseProblem {
  readonly offset: number;
  readonly message: string;
  readonly hint: string;
  readonly code?: "limit_exceeded";
  /** It is valid YAML, in which a comment takes what looks like text. */
  readonly isComment?: boolean;
}

/** One document's data. */
export interface DataRecord {
  /** With flaws, it is the parser's guess, good only for finding more mistakes; or undefined if there is none. */
  readonly value: unknown;
  readonly problems: readonly ParseProblem[];
  /** Where the value at a path starts, or its key. For a path that is absent, the key of the last part that is there. */
  offsetOf(segments: readonly PathSegment[], part?: "key" | "value"): number;
}

export interface ParsedRecords {
  /** Each is read only when it is called. */
  readonly records: readonly (() => DataRecord)[];
  readonly isList: boolean;
}

/** What an unquoted number means in the field `key`. */
export type ReadNumber = (text: string, key: unknown) => string | number;

/** What pasting leaves in a line, and a parser's own message would not name. */
export function pastingHint(text: string, offset: number): string | undefined {
  const [line = ""] = text.slice(text.lastIndexOf("\n", offset - 1) + 1).split("\n", 1);
  if (line.trimStart().startsWith("```")) return "remove the lines with ``` from around the data.";
  return line.includes("\u00a0") ? "this line has a no-break space; type an ordinary one." : undefined;
}

/** In a file that people edit by hand, "photo: #me.jpg" is a value that was put away. "#1" and "#f00" are not. */
export const isCommentedOutValue = ({ isComment, offset }: ParseProblem, text: string) =>
  isComment === true &&
  /[:-]$/.test(text.slice(text.lastIndexOf("\n", offset) + 1, offset).trimEnd()) &&
  !/^#(\d|([\da-f]{3}){1,2}\b)/i.test(text.slice(offset, offset + 8));
