import type { PathSegment } from "octavo";
import { Decimal } from "../../shared/decimal.js";
import type { RecipeFaultInit } from "../../shared/faults.js";

/** All but XML 1.0's characters: most controls, half a surrogate pair, U+FFFE and U+FFFF. No escape can write them. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Looks at every string in `value`, so that no field can be forgotten. */
export function* characterFaults(value: unknown, path: readonly PathSegment[]): Generator<RecipeFaultInit> {
  if (typeof value === "string") {
    const code = FORBIDDEN.exec(value)?.[0].charCodeAt(0);
    if (code === undefined) return;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    yield {
      rule: "XML",
      path,
      message: `XML cannot hold the character ${name}`,
      hint: `remove ${name} from the text.`,
    };
  } else if (Array.isArray(value)) {
    for (const [index, each] of value.entries()) yield* characterFaults(each, [...path, index]);
  } else if (typeof value === "object" && value !== null && !(value instanceof Decimal)) {
    for (const [key, each] of Object.entries(value)) yield* characterFaults(each, [...path, key]);
  }
}
