// An error may have several causes, such as each reason why a document cannot meet a standard. It lists them in
// `details.faults`, and its summary has a line for each.

import { formatHint, type Hint, type Remedy, remediesOf } from "./hint.js";
import { withNonEnumerable } from "./non-enumerable.js";
import { formatPath, type Path, type PathSegment, segmentsOf } from "./path.js";

export interface Fault {
  readonly path: string;
  readonly segments: readonly PathSegment[];
  readonly message: string;
  readonly hint: string;
  readonly remedies: readonly Remedy[];
  /** If the fault is about one character, its code point, such as "U+5408". */
  readonly character?: string;
}

interface FaultInit extends Pick<Fault, "message" | "character"> {
  readonly path: Path | readonly PathSegment[];
  readonly hint: Hint;
}

export function toFault({ path, hint, ...rest }: FaultInit): Fault {
  const segments = segmentsOf(path);
  const fault = { ...rest, path: formatPath(segments), hint: formatHint(hint) };
  return withNonEnumerable(fault, { segments, remedies: remediesOf(hint) });
}

/** The fault's line in an error's summary. */
export const formatFault = ({ path, message, hint }: Fault): string => `${path}: ${message}; ${hint}`;
