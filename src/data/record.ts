// What the parsers of data files return: values that know where in the text they were written.

import type { PathSegment } from "../base/path.js";

/** The keys and indexes that lead to a value, such as `["items", 0, "qty"]`. */
export type KeyPath = readonly (string | number)[];

/**
 * Parses a path that a user typed. `items[0].qty` and `items.0.qty` are the same path. A key that contains a dot or a
 * bracket is written in quotes, as in `a["v1.0"]`.
 */
export const parseKeyPath = (path: string): KeyPath =>
  Array.from(path.matchAll(/\[("(?:[^"\\]|\\["\\bfnrt]|\\u[\da-f]{4})*")\]|[^.[\]]+/g), ([step, quoted]) =>
    quoted ? JSON.parse(quoted) : /^\d+$/.test(step) ? Number(step) : step,
  );

/** A mistake in the text itself, such as a missing quote. */
export interface ParseProblem {
  readonly offset: number;
  readonly message: string;
  readonly hint: string;
  readonly code?: "limit_exceeded";
  /** True if the YAML is valid, but a comment swallows what looks like text, as in `color: #f00`. */
  readonly isComment?: boolean;
}

/** The data of one document. */
export interface DataRecord {
  /**
   * If there are problems, this is the parser's guess, or undefined. A guess is only good for finding more mistakes.
   */
  readonly value: unknown;
  readonly problems: readonly ParseProblem[];
  /**
   * The offset of the value at a path, or of its key. If the path leads nowhere, this is the offset of the last key on
   * it that exists.
   */
  offsetOf(segments: readonly PathSegment[], part?: "key" | "value"): number;
}

export interface ParsedRecords {
  /** Each record is parsed only when its function is called. */
  readonly records: readonly (() => DataRecord)[];
  /** Whether the text is written as a list of records, even a list of one. */
  readonly isList: boolean;
}

/** Gives the value of an unquoted number, from the text as it was typed and the name of its field. */
export type ReadNumber = (text: string, key: unknown) => string | number;

/** A hint for a line that was damaged by copy and paste, which the parser's own message would not explain. */
export function pastingHint(text: string, offset: number): string | undefined {
  const [line = ""] = text.slice(text.lastIndexOf("\n", offset - 1) + 1).split("\n", 1);
  if (line.trimStart().startsWith("```")) return "remove the lines with ``` from around the data.";
  return line.includes("\u00a0") ? "this line has a no-break space; type an ordinary one." : undefined;
}

/**
 * Whether a problem is a value that was commented out on purpose, as in `photo: #me.jpg`. The values `#1` and `#f00`
 * are not: they are more likely text that needs quotes.
 */
export const isCommentedOutValue = ({ isComment, offset }: ParseProblem, text: string) =>
  isComment === true &&
  /[:-]$/.test(text.slice(text.lastIndexOf("\n", offset) + 1, offset).trimEnd()) &&
  !/^#(\d|([\da-f]{3}){1,2}\b)/i.test(text.slice(offset, offset + 8));
