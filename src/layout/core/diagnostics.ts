// The diagnostics that layout reports when it cannot follow a rule.

import type { DiagnosticInit, KeepRule } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { segmentsOf } from "../../base/path.js";

export function keepRelaxed(keepRule: KeepRule, path: Path): DiagnosticInit {
  const ofLines = keepRule === "widows" || keepRule === "orphans";
  const message = ofLines
    ? `The page has no room for the lines that "${keepRule}" asks for, so the text breaks anyway.`
    : `What "${keepRule}" holds together is taller than the page, so it splits.`;
  const level = ofLines ? "info" : "warning";
  return { level, type: "keep_relaxed", message, path, reason: "keep_group_too_tall", keepRule };
}

export function keepOverruled(keepRule: KeepRule, path: Path): DiagnosticInit {
  const message = `A forced break overrules "${keepRule}".`;
  return { level: "warning", type: "keep_relaxed", message, path, reason: "forced_break", keepRule };
}

export function breakIgnored(path: Path): DiagnosticInit {
  const message = "A forced break has no effect here, where pages do not break.";
  return { level: "warning", type: "break_ignored", message, path, reason: "forced_break" };
}

export function rowSplit(path: Path): DiagnosticInit {
  const message = "The row is taller than the page, so it splits.";
  return { level: "warning", type: "row_split", message, path, reason: "row_too_tall" };
}

export function spaceDropped(path: Path): DiagnosticInit {
  const message = "The space leaves its page no room for what follows, so it is left out.";
  return { level: "warning", type: "overflow_relaxed", message, path, reason: "region_overflow" };
}

export function footnoteMoved(path: Path): DiagnosticInit {
  const message = "The page of its mark has no room for the footnote, so it starts on a later one.";
  return { level: "warning", type: "footnote_moved", message, path, reason: "region_overflow" };
}

export function wordCut(path: Path, table: Path, column: number, measured: number): DiagnosticInit {
  const message = `A word is cut in column ${column} of ${table}, which was sized from its first ${measured} rows. Give the column a "min".`;
  return { level: "warning", type: "word_cut", message, path, mentions: [segmentsOf(table)] };
}

/** The `reason` of every diagnostic about a number that did not have the width it needs. */
export const NUMBER_TOO_WIDE = "number_too_wide";

export function numberShrunk(path: Path): DiagnosticInit {
  const message = "A number is wider than its line, so it is set smaller.";
  return { level: "info", type: "text_shrunk", message, path, reason: NUMBER_TOO_WIDE };
}

export function tableShrunk(path: Path, scale: number): DiagnosticInit {
  const message = `The table's columns need more width than it has, so it is set at ${Math.round(100 * scale)}% of its size.`;
  return { level: "info", type: "text_shrunk", message, path, reason: NUMBER_TOO_WIDE };
}

export function wordsCutInTable(path: Path): DiagnosticInit {
  const message =
    'The table is too wide even at its smallest size, so words are cut. Use tooWide: "shrink-then-split".';
  return { level: "warning", type: "word_cut", message, path, reason: NUMBER_TOO_WIDE };
}

type DiagnosticList = readonly DiagnosticInit[] | undefined;

/** The list with one more at its end, if there is one more. */
export function addDiagnostic(list: DiagnosticList, diagnostic: DiagnosticInit | undefined): DiagnosticList {
  return diagnostic ? [...(list ?? []), diagnostic] : list;
}

export function joinDiagnostics(first: DiagnosticList, second: DiagnosticList): DiagnosticList {
  return first && second ? first.concat(second) : (first ?? second);
}
