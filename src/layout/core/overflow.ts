// Content that cannot fit: its errors, and the warnings that stand for them under `overflow: "relax"`.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OctavoError } from "../../base/error.js";
import { type Remedy, remediesOf } from "../../base/hint.js";
import { type Overflow, overflowError } from "../../base/overflow.js";
import { segmentsOf } from "../../base/path.js";
import { inPoints, toPoints } from "../../base/units.js";
import type { Fragment, LayoutResult } from "./fragment.js";
import { type HeightRefusal, lacksWidth } from "./fragment.js";

const relaxRemedy = (effect: string): Remedy => ({
  text: `let it ${effect} with putOptions({ overflow: "relax" })`,
  option: "overflow",
  value: "relax",
});

/** The same overflow, with a hint that also offers `overflow: "relax"`. */
export function relaxable(overflow: Overflow): Overflow {
  return { ...overflow, hint: [...remediesOf(overflow.hint), relaxRemedy("give way")] };
}

/** The warning for an overflow that was relaxed. `instead` says what was done. */
export function overflowRelaxed(
  { summary, path, reason = "region_overflow" }: Overflow,
  instead: string,
): DiagnosticInit {
  return { level: "warning", type: "overflow_relaxed", message: `${summary} ${instead}`, path, reason };
}

/** For where no other width can be tried, as in a page's region. */
export function throwIfLacksWidth(result: LayoutResult): Fragment | HeightRefusal {
  if (lacksWidth(result)) throw overflowError(result.overflow);
  return result;
}

/** The error for content that refused an empty region of `height`. */
export function tooTallError(refusal: HeightRefusal, region: string, height: number, isRelaxed = false): OctavoError {
  const { reason, path, inner, headerHeight = 0 } = refusal;
  for (let each: HeightRefusal | undefined = refusal; each; each = each.inner)
    if (each.overflow) return overflowError(each.overflow);
  // A group that holds something too tall for any page is not at fault itself.
  if (inner && inner.needs() > height) return tooTallError(inner, region, height, isRelaxed);
  const needs = refusal.needs() - headerHeight;
  const has = height - headerHeight;
  const room = `region "${region}" has ${inPoints(Math.max(0, has))}`;
  const details = { region, needs: toPoints(needs), has: toPoints(has) };
  // Under "relax", a row or a kept group has been free to split. What is too tall is inside it, such as an inline box.
  if (reason === "row" && !(isRelaxed && segmentsOf(path).at(-2) === "rows")) {
    const [part, index] = segmentsOf(path).slice(-2);
    const row = part === "rows" ? `Row ${index}` : "The row";
    const under = headerHeight > 0 ? " under the table's header" : "";
    const hint = [{ text: "shorten the row, widen its column" }, relaxRemedy("split")];
    return new OctavoError("row_too_tall", `${row} is ${inPoints(needs)} tall, but ${room}${under}.`, {
      path,
      hint,
      details,
    });
  }
  if (!isRelaxed && (reason === "keepTogether" || reason === "keepWithNext")) {
    const loosen = reason === "keepTogether" ? 'use keepTogether: "prefer"' : "take keepWithNext off a part of it";
    const summary = `What "${reason}" holds together is ${inPoints(needs)} tall, but ${room}.`;
    const hint = [{ text: `shorten it, ${loosen}` }, relaxRemedy("split")];
    return new OctavoError("keep_group_too_tall", summary, { path, hint, details: { ...details, keepRule: reason } });
  }
  const summary = `Content that cannot break is ${inPoints(needs)} tall, but ${room}.`;
  return new OctavoError("region_overflow", summary, { path, hint: "make it smaller, or the region taller.", details });
}
