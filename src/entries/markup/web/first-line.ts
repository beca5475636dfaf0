// Tells whether a rule for ::first-line would show. Resets for print often set there only what holds already.

import type { Declaration } from "../../../css/syntax.js";
import type { WebCascade } from "./cascade.js";
import { INITIAL_VALUES, LONGHANDS } from "./properties/all.js";
import { perStyle, type WebStyle } from "./style.js";

/** Colours are the same whatever their names, and all that are transparent are the same. */
const comparable = (value: unknown) =>
  JSON.stringify(value, (_, each) => (each?.channels ? each.alpha && [each.channels, each.alpha] : each));

const answersFor = perStyle(() => new WeakMap<readonly Declaration[], boolean>());

export function changesFirstLine(declarations: readonly Declaration[], block: WebStyle, cascade: WebCascade): boolean {
  const answers = answersFor(block);
  const known = answers.get(declarations);
  if (known !== undefined) return known;
  const line = cascade.compute("", declarations, block);
  const changes =
    line.unknown.length > 0 ||
    [...line.declared.keys()].some(
      (key) => comparable(line[key]) !== comparable((LONGHANDS[key].inherits ? block : INITIAL_VALUES)[key]),
    );
  answers.set(declarations, changes);
  return changes;
}
