// Renders a document once for each size in a range, such as from 1 to 100 rows. A page break usually goes wrong at only
// one or two sizes, so a test of a single size would miss it.
import { types } from "node:util";
import { type Diagnostic, Document, OctavoError, type RenderResult, renderWithDiagnostics } from "octavo";
import {
  type Check,
  callback,
  fields,
  integerFrom,
  invalid,
  listOf,
  mismatch,
  name,
  required,
} from "../../base/check.js";
import type { Remedy } from "../../base/hint.js";
import { findBlankPage } from "./blank-page.js";

export interface SweepOptions {
  /** The first size. The default is 1. */
  readonly from?: number;
  /** The last size. */
  readonly to: number;
  /** The types of warning to accept, even if they lose content. Add `"blank_page"` if blank pages are intended. */
  readonly allow?: readonly (Diagnostic["type"] | "blank_page")[];
  /** A check of your own. It is called with the result for each size `n`, and throws to fail the sweep. */
  readonly check?: (result: RenderResult, n: number) => void;
}

/** Accepts any name, because a block may report a type of its own. Only a misspelling of "blank_page" is refused. */
const allowedType: Check<string> = (value, path) => {
  const type = name(value, path);
  if (type === "blank_page" || !/^blank.?(pages?)?$/i.test(type)) return type;
  throw mismatch(path, "the type of a diagnostic", type, 'did you mean "blank_page"?');
};

const sweepOptions = fields("sweep()", {
  from: integerFrom(0),
  to: integerFrom(0),
  allow: listOf(allowedType),
  check: callback,
} satisfies Record<keyof SweepOptions, unknown>);

const acceptWarning = (type: string): Remedy => ({
  text: `accept this with { allow: ["${type}"] }`,
  option: "allow",
  value: type,
});

function checkRules(document: Document, result: RenderResult, allow: readonly string[]): void {
  const { layout, diagnostics } = result;
  const warning = diagnostics.find(({ level, type }) => level === "warning" && !allow.includes(type));
  if (warning) {
    const where = warning.pageIndex === undefined ? "" : `On page ${warning.pageIndex + 1}: `;
    throw new OctavoError("sweep_failed", where + warning.message, {
      path: warning.segments ?? warning.path,
      hint: [{ text: "change the document" }, acceptWarning(warning.type)],
      details: { diagnostic: warning },
    });
  }
  const blank = allow.includes("blank_page") ? undefined : findBlankPage(document, result);
  if (!blank) return;
  throw new OctavoError("sweep_failed", `Page ${blank.index + 1} of ${layout.pages.length} is blank.`, {
    path: layout.pages[blank.index - 1]?.break?.path ?? "sections",
    hint: [{ text: "look for an empty block or empty text there" }, acceptWarning("blank_page")],
    details: { pageIndex: blank.index },
  });
}

/** Adds the size to an error. An `OctavoError` keeps its code and its path. */
function failureAt(n: number, cause: unknown, path: string): OctavoError {
  if (cause instanceof OctavoError)
    return cause.with({ summary: `At n = ${n}: ${cause.summary}`, details: { ...cause.details, n }, rooted: false });
  const message = types.isNativeError(cause) ? cause.message : String(cause);
  const hint = `look at this size alone with { from: ${n}, to: ${n} }.`;
  return new OctavoError("sweep_failed", `At n = ${n}: ${message}`, { path, hint, details: { n }, cause });
}

function refusePromise(result: unknown, path: string): unknown {
  if (!types.isPromise(result)) return result;
  result.catch(() => undefined);
  throw invalid(path, "sweep() cannot wait for a promise.", "load what it needs first, and drop the async.");
}

/** Throws at the first `n` whose document fails to render, has a warning or a blank page, or fails `check`. */
export function sweep(make: (n: number) => Document, options: SweepOptions): void {
  const build = callback(make, "make");
  const { from = 1, to, allow = [], check } = sweepOptions(options, "");
  const last = integerFrom(from)(required(to, "to"), "to");
  for (let n = from; n <= last; n++) {
    let path = "make";
    try {
      const document = refusePromise(build(n), path);
      if (!(document instanceof Document))
        throw mismatch(path, "a Document", document, "return one, such as flow(content).");
      const result = renderWithDiagnostics(document.putOptions({ allow }));
      checkRules(document, result, allow);
      path = "check";
      refusePromise(check?.(result, n), path);
    } catch (cause) {
      throw failureAt(n, cause, path);
    }
  }
}
