// Gives a web page's late numbers, such as the page count, exactly their own width.
//
// Elsewhere such a number is measured as five digits. CSS sizes boxes by their text, so that would show. The pages are
// therefore laid out with a guess at each number, and kept if every guess proves right. If one does not, the next pass takes
// the numbers that this one found. A document that is long, or whose numbers do not settle, gets the five digits.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { PageFrame } from "../../frame/frame.js";
import type { RowSources } from "../core/row-sources.js";

const MAX_PASSES = 4;
/** All the pages of a pass are in memory at once. */
const MAX_PAGES = 500;

/** What a render needs of a paginator. */
export interface PageSequence {
  readonly rowSources: RowSources;
  readonly done: boolean;
  readonly hasImages: boolean;
  next(): PageFrame;
}

/** The numbers that a pass takes for granted. It records those that it asks for. */
export interface Guesses {
  pageCount(): number;
  pageOf(id: string): number;
  /** The most digits that a page's own number has. */
  readonly digits: number;
}

type Report = (diagnostic: DiagnosticInit) => void;

interface PageWithDiagnostics {
  readonly page: PageFrame;
  readonly diagnostics: readonly DiagnosticInit[];
}

function numbersOf(pages: readonly PageWithDiagnostics[]) {
  return {
    count: Math.max(1, pages.length),
    digits: pages.reduce((most, { page }) => Math.max(most, String(page.number).length), 1),
    byId: new Map(pages.flatMap(({ page }) => page.anchors.map(({ name }) => [name, page.number] as const))),
  };
}

type StartPass = (report: Report, guesses: Guesses) => PageSequence;

/** Returns undefined if no pass proves its guesses right. */
function settle(startPass: StartPass) {
  let guessed = numbersOf([]);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { count, digits, byId } = guessed;
    const askedIds = new Set<string>();
    let asksCount = false;
    const diagnostics: DiagnosticInit[] = [];
    const sequence = startPass((each) => diagnostics.push(each), {
      digits,
      pageCount() {
        asksCount = true;
        return count;
      },
      pageOf(id) {
        askedIds.add(id);
        return byId.get(id) ?? 1;
      },
    });
    // What comes up before layout has been reported already.
    diagnostics.length = 0;
    const pages: PageWithDiagnostics[] = [];
    while (!sequence.done) {
      if (pages.length === MAX_PAGES) return undefined;
      pages.push({ page: sequence.next(), diagnostics: diagnostics.splice(0) });
    }
    const found = numbersOf(pages);
    const hasRightPages = [...askedIds].every((id) => (byId.get(id) ?? 1) === found.byId.get(id));
    if (hasRightPages && found.digits <= digits && (!asksCount || found.count === count))
      return { pages, hasImages: sequence.hasImages };
    guessed = found;
  }
  return undefined;
}

/** `fallback` is the document's paginator with no guesses. It has reported what it found before layout. */
export function withTrialPasses(fallback: PageSequence, startPass: StartPass, report: Report): PageSequence {
  const settled = settle(startPass);
  if (!settled) return fallback;
  const waiting = settled.pages.reverse();
  return {
    rowSources: fallback.rowSources,
    hasImages: settled.hasImages,
    get done() {
      return waiting.length === 0;
    },
    next() {
      const first = waiting.pop();
      if (!first) throw new Error("There is no page after the last.");
      for (const each of first.diagnostics) report(each);
      return first.page;
    },
  };
}
