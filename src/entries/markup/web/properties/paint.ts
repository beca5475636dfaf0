// The properties that decide how a box is painted, and not where: backgrounds, corners and opacity.

import type { Paint } from "../../../../base/paint.js";
import type { ComputedLength } from "../../../../base/units.js";
import { split, splitWords } from "../../../../css/syntax.js";
import {
  colorOrCurrent,
  keepingCase,
  longhand,
  number,
  parseColorValue,
  type Shorthand,
  TRANSPARENT,
  textProperty,
  type ValueContext,
} from "../values.js";
import { positiveLength } from "./box.js";

const radius = longhand<ComputedLength>(0, (value, context) => positiveLength(splitWords(value)[0] ?? "", context));

function opacity(value: string, context: ValueContext): number | undefined {
  const amount = number(value.replace(/%$/, ""), context);
  return amount === undefined ? undefined : Math.max(0, Math.min(1, value.endsWith("%") ? amount / 100 : amount));
}

export const PAINT_LONGHANDS = {
  backgroundColor: longhand<Paint | "currentcolor">(TRANSPARENT, colorOrCurrent),
  backgroundImage: keepingCase(textProperty("none")),
  borderTopLeftRadius: radius,
  borderTopRightRadius: radius,
  borderBottomRightRadius: radius,
  borderBottomLeftRadius: radius,
  opacity: longhand<number>(1, opacity),
};

const background: Shorthand = {
  longhands: ["background-color", "background-image"],
  keepsCase: true,
  expand(value) {
    const words = split(value, " \t\n,");
    return {
      "background-color": words.findLast((word) => parseColorValue(word.toLowerCase(), { currentColor: TRANSPARENT })),
      "background-image": words.find((word) => /^(?:url|[a-z-]*gradient)\(/i.test(word)),
    };
  },
};

const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) => `border-${corner}-radius`);

const borderRadius: Shorthand = {
  longhands: CORNERS,
  expand(value) {
    const [first, second = first, third = first, fourth = second] = splitWords(split(value, "/")[0] ?? "");
    const radii = [first, second, third, fourth];
    return Object.fromEntries(CORNERS.map((name, index) => [name, radii[index]]));
  },
};

export const PAINT_SHORTHANDS: Record<string, Shorthand> = { background, "border-radius": borderRadius };
