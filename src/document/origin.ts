// Lets whoever builds a document from data say which field each part shows. src/render/explain.ts reads it.

import { name, reportedPath } from "../base/check.js";
import type { Hint, Remedy } from "../base/hint.js";
import type { PathSegment } from "../base/path.js";
import { type Content, flatten, isInline, isNode, isSkipped, makeText } from "./content.js";

/** An error or a diagnostic of a render, as it is passed to a section's `explain`. */
export interface Problem {
  /** The error's code, or the diagnostic's type. */
  readonly code: string;
  /** Its place in the document, such as "sections[1].content[0]", "fonts[0]" or "metadata.title". */
  readonly path: string;
  /** The path as data: `["sections", 1, "content", 0]`. */
  readonly segments: readonly PathSegment[];
  readonly hint: string | undefined;
  /** The hint as data. */
  readonly remedies: readonly Remedy[];
  /** The path that was passed to the innermost enclosing `withOrigin`. */
  readonly origin?: string;
  /** The origin as data. */
  readonly originSegments?: readonly PathSegment[];
  /** In the body of the outermost table inside that origin: the index of the row, and of the cell in it. */
  readonly row?: number;
  readonly cell?: number;
  /** The paragraph, or the value of the metadata, that it is about. Of a very long paragraph, only the start. */
  readonly text?: string;
  /** The character that it is about. */
  readonly character?: string;
  /** A font family that has this character, unless it is one that no font can draw. */
  readonly suggestedFont?: string;
  /** The file of the added font that it is about. */
  readonly fontData?: Uint8Array;
}

/** What an error or a diagnostic says in place of its own path and hint. */
export interface Explanation {
  readonly path: string | readonly PathSegment[];
  readonly hint?: Hint;
}

export type Explain = (problem: Problem) => Explanation | undefined;

function setOrigin(content: Content, origin: readonly PathSegment[]): Content {
  if (isSkipped(content)) return content;
  if (isNode(content))
    return isInline(content) || "origin" in content ? content : Object.freeze({ ...content, origin });
  if (Array.isArray(content)) return content.map((each) => setOrigin(each, origin));
  return setOrigin(makeText([String(content)]), origin);
}

/**
 * The same content, whose errors and diagnostics have `path`, such as `["buyer", "name"]`, in place of its path in the
 * document. It marks whole paragraphs, boxes, tables and pictures, and changes nothing on the page.
 */
export function withOrigin(content: Content, path: string | readonly PathSegment[]): Content {
  flatten(content, "content", () => undefined);
  return setOrigin(content, reportedPath(Array.isArray(path) ? path : name(path, "path"), "path"));
}
