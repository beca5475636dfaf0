// What cannot fit: the errors, and the diagnostics that stand for them under `overflow: "relax"`.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OctavoError } from "../../base/error.js";
import type { Hint, Remedy } from "../../base/hint.js";
import { remediesOf } from "../../base/hint.js";
import type { Path } from "../../base/path.js";
import { segmentsOf } from "../../base/path.js";
import { inPoints, toPoints } from "../../base/units.js";
import type { Refusal } from "./protocol.js";

const relaxing = (effect: string): Remedy => ({
  text: `let it ${effect} with putOptions({ overflow: "relax" })`,
  option: "overflow",
});

export interface Excess {
  readonly summary: string;
  readonly path: Path;
  readonly hint: Hint;
  readonly needs: number;
  readonly has: number;
  /** Set where a parent may be able to put it right. It goes into the error's details, or into the diagnostic. */
  readonly reason?: string;
}

export function overflowError({ summary, path, hint, needs, has, reason }: Excess): OctavoError {
  return new OctavoError("region_overflow", summary, {
    path,
    hint,
    details: { needs: toPoints(needs), has: toPoints(has), ...(reason && { reason }) },
  });
}

export function avoidableOverflow(excess: Excess): OctavoError {
  return overflowError({ ...excess, hint: [...remediesOf(excess.hint), relaxing("give way")] });
}

/** Fails the render or, where rules may give way, says what was done instead. */
export function overflow(relax: boolean, excess: Excess, instead: string): DiagnosticInit {
  if (!relax) throw avoidableOverflow(excess);
  const message = `${excess.summary} ${instead}`;
  const { path, reason = "region_overflow" } = excess;
  return { level: "warning", type: "overflow_relaxed", message, path, reason };
}

/** The error for content that refused an empty region of `height`. */
export function tooTall(refusal: Refusal, region: string, height: number): OctavoError {
  const { reason, path, inner, header = 0 } = refusal;
  for (let each: Refusal | undefined = refusal; each; each = each.inner) if (each.error) return each.error;
  // A group that holds something too tall for any page is not at fault itself.
  if (inner && inner.needs() > height) return tooTall(inner, region, height);
  const needs = refusal.needs() - header;
  const has = height - header;
  const room = `region "${region}" has ${inPoints(Math.max(0, has))}`;
  const details = { region, needs: toPoints(needs), has: toPoints(has) };
  if (reason === "row") {
    const [part, index] = segmentsOf(path).slice(-2);
    const under = header > 0 ? " under the table's header" : "";
    return new OctavoError(
      "row_too_tall",
      `${part === "rows" ? `Row ${index}` : "The row"} is ${inPoints(needs)} tall, but ${room}${under}.`,
      {
        path,
        hint: [{ text: "shorten the row, widen its column" }, relaxing("split")],
        details,
      },
    );
  }
  if (reason === "keepTogether" || reason === "keepWithNext") {
    const loosen = reason === "keepTogether" ? 'use keepTogether: "prefer"' : "take keepWithNext off a part of it";
    return new OctavoError(
      "keep_group_too_tall",
      `What "${reason}" holds together is ${inPoints(needs)} tall, but ${room}.`,
      {
        path,
        hint: [{ text: `shorten it, ${loosen}` }, relaxing("split")],
        details: { ...details, keepRule: reason },
      },
    );
  }
  const summary = `Content that cannot break is ${inPoints(needs)} tall, but ${room}.`;
  return new OctavoError("region_overflow", summary, { path, hint: "make it smaller, or the region taller.", details });
}
