// The public forms of two functions with which a recipe words its own errors. They check their arguments.

import { listOf, reportedPath, string } from "./check.js";
import { formatPath as formatSegments, type PathSegment } from "./path.js";
import { closestName as findClosest } from "./suggest.js";

/** A path as errors print it: `["items", 0, "qty"]` gives `items[0].qty`. */
export function formatPath(segments: readonly PathSegment[]): string {
  return formatSegments(reportedPath(segments, "segments"));
}

/** The known name that `name` is most likely a misspelling of, if any is close: for "did you mean" hints. */
export function closestName(name: string, known: readonly string[]): string | undefined {
  return findClosest(string(name, "name"), listOf(string)(known, "known"));
}
