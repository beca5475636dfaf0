// Text that is set smaller to fit: a paragraph with `shrinkTo`, and a number that is wider than its line.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { Path } from "../../base/path.js";
import { inPoints, POINT, resolveExtent } from "../../base/units.js";
import { SMALLEST_READABLE } from "../../text/fit-number.js";
import { overflow, overflowError } from "../core/overflow.js";
import type { Space } from "../core/protocol.js";
import { NUMBER_TOO_WIDE, numberShrunk } from "../core/warnings.js";
import type { Paragraph } from "./paragraph-lines.js";

const SMALLEST = 4 * POINT;
const STEP = POINT / 10;

const heightOf = ({ lines }: Paragraph) => lines.reduce((sum, line) => sum + line.height, 0);

/** `natural` is the paragraph at its own size, and `setAt` sets it at another. */
export function shrunk(natural: Paragraph, { path, room }: Space, setAt: (size: number) => Paragraph): Paragraph {
  const { shrinkTo, size } = natural.style;
  if (!shrinkTo) return natural;
  const most = shrinkTo.lines ?? Number.POSITIVE_INFINITY;
  const has = shrinkTo.height === undefined ? Number.POSITIVE_INFINITY : resolveExtent(shrinkTo.height, room);
  // A long paragraph is set only as far as it takes to see that it does not fit.
  const fits = (set: Paragraph) =>
    set.reach(0, has, most).lines.length <= most && heightOf(set) <= has && !(most === 1 && set.job?.shrunkNumber);
  if (fits(natural)) return natural;
  let best = setAt(Math.min(size, SMALLEST));
  if (!fits(best)) {
    // A number that is too wide has an error of its own.
    if (natural.job?.shrunkNumber && natural.lines.length === 1 && most === 1) return natural;
    const count = `${best.source?.done === false ? "over " : ""}${best.lines.length}`;
    const summary = `Even at ${inPoints(best.style.size)} the text has ${count} lines, which is more than it is to shrink to.`;
    throw overflowError({
      summary,
      path,
      hint: "shorten it, or give it more room.",
      needs: heightOf(best),
      has: Math.min(has, room),
    });
  }
  for (let tooLarge = size; tooLarge - best.style.size > STEP; ) {
    const tried = setAt(Math.round((tooLarge + best.style.size) / 2));
    if (fits(tried)) best = tried;
    else tooLarge = tried.style.size;
  }
  return best;
}

/** The diagnostic for a paragraph's number that was set smaller. Throws if it had to be too small to read. */
export function checkNumberSize({ job }: Paragraph, path: Path, relax: boolean): DiagnosticInit | undefined {
  if (!job?.shrunkNumber) return undefined;
  const { text, needs, has, size } = job.shrunkNumber;
  if (size >= SMALLEST_READABLE) return numberShrunk(path);
  const summary = `The number "${text}" is ${inPoints(needs)} wide, but its line has ${inPoints(has)}.`;
  const excess = { summary, path, hint: "give it more width or less padding", needs, has, reason: NUMBER_TOO_WIDE };
  return overflow(relax, excess, `It is set at ${inPoints(size)}.`);
}
