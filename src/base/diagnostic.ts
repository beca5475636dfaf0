import { formatHint, type Hint, type Remedy, remediesOf } from "./hint.js";
import { withNonEnumerable } from "./non-enumerable.js";
import { formatPath, type Path, type PathSegment, segmentsOf } from "./path.js";

export type KeepRule = "keepTogether" | "keepWithNext" | "widows" | "orphans";

/** The JSX element that an error or a diagnostic is about. */
export interface ComponentPlace {
  /** Its tag, after those of the components that made it: `<Invoice> › <Line key="7"> › <Cell>`. */
  readonly name: string;
  /** Where it is written, if it was compiled in development mode. The line counts from 1. */
  readonly file?: string;
  readonly line?: number;
}

/** Something that the render did differently from what was asked. */
export interface Diagnostic {
  readonly level: "info" | "warning";
  readonly type:
    | "keep_relaxed"
    | "row_split"
    | "word_cut"
    | "text_shrunk"
    | "footnote_moved"
    | "overflow_relaxed"
    | "break_ignored"
    | "missing_glyph"
    | "svg_unsupported"
    | "profile_ignored"
    | "overlap"
    | "off_page"
    | "barcode_too_small"
    | "section_skipped"
    | "missing_face"
    | "restricted_font"
    | "no_hyphenation"
    | "link_ignored"
    | "missing_image"
    | "unsupported_style"
    | "unsupported_element"
    | "unsupported_option"
    | "left_out"
    | "bibtex_unknown"
    | "doubtful_data"
    | "no_payment_code"
    | "no_current_date"
    | "no_translation"
    // The option `diagnostics` of a block may use any other type.
    | (string & {});
  readonly message: string;
  /** Where in your input the cause is, such as `content[2].rows[1]`. */
  readonly path: string;
  /** The path as data: `["content", 2, "rows", 1]`. It is not enumerable, so a copy or JSON does not have it. */
  readonly segments?: readonly PathSegment[];
  /**
   * True if content is missing, hidden, overprinted or changed in meaning. The render then fails with `content_lost`,
   * unless the document's option `allow` lists the type.
   */
  readonly losesContent?: boolean;
  /** What to do about it. */
  readonly hint?: string;
  /** The hint as data, with one remedy for each fix that it offers. It is not enumerable either. */
  readonly remedies?: readonly Remedy[];
  /** The page that it concerns, counted from 0. */
  readonly pageIndex?: number;
  /** Why it happened: `forced_break`, `number_too_wide`, or the code of the error that was avoided. */
  readonly reason?: string;
  /** The rule about page breaks that could not be kept. */
  readonly keepRule?: KeepRule;
  /** For the type `missing_glyph`: the code point that no font has, such as "U+5408". */
  readonly character?: string;
  /** If JSX made the content: its element. An error has this in `details.component`. */
  readonly component?: ComponentPlace;
}

/** A diagnostic that is yet to be reported. Its path and its hint may be data, and become text when it is reported. */
export interface DiagnosticInit extends Omit<Diagnostic, "path" | "segments" | "hint" | "remedies"> {
  /** A list of segments, or a string, which counts as one segment. */
  readonly path: Path | readonly PathSegment[];
  readonly hint?: Hint;
  /** Other places that the message names, such as the text that this text overprints. */
  readonly mentions?: readonly (readonly PathSegment[])[];
}

export function toDiagnostic({ path, hint, mentions: _mentions, ...rest }: DiagnosticInit): Diagnostic {
  const segments = segmentsOf(path);
  const diagnostic = { ...rest, path: formatPath(segments), ...(hint !== undefined && { hint: formatHint(hint) }) };
  return withNonEnumerable(diagnostic, { segments, remedies: remediesOf(hint) });
}

export type DiagnosticListener = (diagnostic: Diagnostic) => void;
