// Renders a document at every size in a range, since a page break goes wrong at only one or two.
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
import { firstBlankPage } from "./blank.js";

export interface SweepOptions {
  /** The first size. The default is 1. */
  readonly from?: number;
  /** The last size. */
  readonly to: number;
  /** The types of warning to let pass, even if they lose content, and `"blank_page"` for blank pages by design. */
  readonly allow?: readonly (Diagnostic["type"] | "blank_page")[];
  /** A rule of your own, which throws if it is broken. */
  readonly check?: (result: RenderResult, n: number) => void;
}

/** A block may report a type of its own, so any name passes, except one that is plainly meant to be "blank_page". */
const allowed: Check<string> = (value, path) => {
  const type = name(value, path);
  if (type === "blank_page" || !/^blank.?(pages?)?$/i.test(type)) return type;
  throw mismatch(path, "the type of a diagnostic", type, 'did you mean "blank_page"?');
};

const sweepOptions = fields("sweep()", {
  from: integerFrom(0),
  to: integerFrom(0),
  allow: listOf(allowed),
  check: callback,
} satisfies Record<keyof SweepOptions, unknown>);

function checkRules(document: Document, result: RenderResult, allow: readonly string[]): void {
  const { layout, diagnostics } = result;
  const warning = diagnostics.find(({ level, type }) => level === "warning" && !allow.includes(type));
  if (warning) {
    const where = warning.pageIndex === undefined ? "" : `On page ${warning.pageIndex + 1}: `;
    throw new OctavoError("sweep_failed", where + warning.message, {
      path: warning.path,
      hint: `change the document, or accept this with { allow: ["${warning.type}"] }.`,
      details: { diagnostic: warning },
    });
  }
  const blank = allow.includes("blank_page") ? undefined : firstBlankPage(document, result);
  if (!blank) return;
  throw new OctavoError("sweep_failed", `Page ${blank.index + 1} of ${layout.pages.length} is blank.`, {
    path: layout.pages[blank.index - 1]?.break?.path ?? "sections",
    hint: 'look for an empty block or empty text there, or accept this with { allow: ["blank_page"] }.',
    details: { pageIndex: blank.index },
  });
}

/** Octavo's own errors keep their code and place. */
function failureAt(n: number, cause: unknown, path: string): OctavoError {
  if (cause instanceof OctavoError) {
    const context = { path: cause.path, hint: cause.hint, details: { ...cause.details, n }, cause: cause.cause };
    return new OctavoError(cause.code, `At n = ${n}: ${cause.summary}`, context);
  }
  const message = types.isNativeError(cause) ? cause.message : String(cause);
  const hint = `look at this size alone with { from: ${n}, to: ${n} }.`;
  return new OctavoError("sweep_failed", `At n = ${n}: ${message}`, { path, hint, details: { n }, cause });
}

function synchronous(result: unknown, path: string): unknown {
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
      const document = synchronous(build(n), path);
      if (!(document instanceof Document))
        throw mismatch(path, "a Document", document, "return one, such as flow(content).");
      const result = renderWithDiagnostics(document.putOptions({ allow }));
      checkRules(document, result, allow);
      path = "check";
      synchronous(check?.(result, n), path);
    } catch (cause) {
      throw failureAt(n, cause, path);
    }
  }
}
