// Tells whether a rule for ::first-line would show. Resets for print often set there only what holds already.

import type { Declaration } from "../../../css/syntax.js";
import type { WebCascade } from "./cascade.js";
import { INITIAL_VALUES, LONGHANDS, type LonghandKey } from "./properties/all.js";
import { perStyle, type WebStyle } from "./style.js";

/** Colours are the same whatever their names, and all that are transparent are the same. */
const comparable = (value: unknown) =>
  JSON.stringify(value, (_, each) => (each?.channels ? each.alpha && [each.channels, each.alpha] : each));

/** Whether the style of a first line differs from that of its block, which is its parent. */
const differsFromBlock = perStyle((line) => {
  const { parent, unknown, declared } = line;
  const differs = (key: LonghandKey) =>
    comparable(line[key]) !== comparable(((LONGHANDS[key].inherits && parent) || INITIAL_VALUES)[key]);
  return unknown.length > 0 || [...declared.keys()].some(differs);
});

/** Remembers its answers for one document only, since a rule may hold that document's interpolated values. */
export class FirstLineRules {
  private readonly answersFor = perStyle(() => new Map<readonly Declaration[], boolean>());

  constructor(private readonly cascade: WebCascade) {}

  wouldShow(declarations: readonly Declaration[], block: WebStyle): boolean {
    const answers = this.answersFor(block);
    const answer = answers.get(declarations) ?? differsFromBlock(this.cascade.compute("", declarations, block));
    answers.set(declarations, answer);
    return answer;
  }
}
