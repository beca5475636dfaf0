// The cascade: which declarations an element and its pseudo-elements have, and the styles that they compute to.
import type { Size } from "../../../css/calc.js";
import type { Match } from "../../../css/selectors.js";
import type { SheetRule, Sheets } from "../../../css/sheets.js";
import { expandFont } from "../../../css/shorthands.js";
import { type Declaration, parseDeclarations, split } from "../../../css/syntax.js";
import { Variables } from "../../../css/variables.js";
import type { MarkupElement } from "../tree.js";
import type { InterpolatedValues } from "../values.js";
import { type Computed, compute, isClearColor, type Parent } from "./computed.js";
import { hintsOf, STYLING_ATTRIBUTES, usualDisplayOf, usualStyleOf } from "./defaults.js";
import type { Assume } from "./hiding.js";
import { isFontSize } from "./text-properties.js";
import { CSS_WIDE, mayDecide, type Winners, winnersOf } from "./winners.js";

/** The style sheets of one text, and what is needed to apply them. */
export interface StyleContext {
  readonly sheets: Sheets;
  readonly matchesFor: (element: MarkupElement) => Matches;
  readonly page: Size;
  readonly values: InterpolatedValues;
  readonly spend: (work: number) => void;
  /** Hears of a style that is not drawn. */
  readonly ignore: (element: MarkupElement, feature: string) => void;
}

export type Matches = readonly Match<SheetRule>[];

function longhandsOf(declaration: Declaration): Declaration[] {
  const { name, value, important } = declaration;
  const parts = name === "font" && expandFont(value, isFontSize);
  if (!parts) return [declaration];
  const height = /\/\s*(\S+)/.exec(value)?.[1];
  return [...parts, ...(height ? [["line-height", height]] : [])].map(([name = "", value = ""]) => ({
    name,
    value,
    important,
  }));
}

/** From the weakest to the strongest. Layers rank the other way round for `!important`. */
function cascaded(element: MarkupElement | undefined, matches: Matches): Declaration[] {
  const byLayer = (direction: number) =>
    matches
      .toSorted((a, b) => direction * (a.rule.layer.rank - b.rule.layer.rank))
      .flatMap(({ rule }) => rule.declarations);
  const hints = (element ? hintsOf(element) : []).flatMap(([name, value]) =>
    value ? { name, value: value.trim(), important: false } : [],
  );
  const inline = parseDeclarations(element?.attributes.style ?? "");
  return [
    ...parseDeclarations(element ? usualStyleOf(element) : ""),
    ...hints,
    ...[...byLayer(1), ...inline].filter(({ important }) => !important),
    ...[...byLayer(-1), ...inline].filter(({ important }) => important),
  ];
}

/** Those of an element that no style sheet applies to. */
export const ownDeclarationsOf = (element: MarkupElement) => cascaded(element, []).flatMap(longhandsOf);

/** Leaves out what a later `inherit` or `unset` undoes, and what only served to hide or to paint hidden letters. */
export function drawnDeclarations(style: Computed): readonly Declaration[] {
  const { declarations, winners, hidesBox, isIndentedAway } = style;
  const hasNoBackground = hidesBox || winners.get("background-clip") === "text";
  const undone = new Set<string>();
  return declarations
    .toReversed()
    .filter(({ name, value }) => {
      if (undone.has(name) || undone.has("all") || (hasNoBackground && name.startsWith("background"))) return false;
      if (CSS_WIDE.test(value) || (name === "color" && isClearColor(value.toLowerCase()))) undone.add(name);
      return !undone.has(name) && !(name === "text-indent" && isIndentedAway);
    })
    .reverse();
}

/** Computes styles under one set of assumptions. */
export class Styles {
  /** Siblings and cousins mostly have the same styles, and a table has thousands of them. */
  private readonly known = new Map<Parent, Map<string, Computed>>();

  constructor(
    private readonly context: StyleContext,
    private readonly assume: Assume,
  ) {}

  private applies({ rule, isDoubtful, feature, pseudoElement }: Match<SheetRule>, element: MarkupElement): boolean {
    // These style a part of the element's text, which only layout could tell from the rest.
    const isPartial = pseudoElement.startsWith("first-");
    const doubt = isDoubtful || isPartial ? feature : rule.doubt;
    if (doubt === undefined) return true;
    const shown = rule.declarations.filter(({ name }) => !name.startsWith("--"));
    if (shown.length > 0) this.context.ignore(element, doubt);
    return rule.declarations.some(({ name }) => mayDecide(name)) && this.assume(doubt);
  }

  /** Those with which an animation ends and stays. When a page is printed, it may or may not have got there. */
  private animated(winners: Winners): Declaration[] {
    const words = ["animation", "animation-name", "animation-fill-mode"].flatMap((name) =>
      split(winners.get(name) ?? "", " ,"),
    );
    if (!words.includes("forwards") && !words.includes("both")) return [];
    return words.flatMap((word) => {
      const last = this.context.sheets.lastKeyframes.get(word);
      return last && this.assume(`the animation ${JSON.stringify(word.slice(0, 40))}`) ? last : [];
    });
  }

  private compute(element: MarkupElement, isPseudo: boolean, matches: Matches, parent: Parent): Computed {
    const { sheets, values, page, spend } = this.context;
    const written = cascaded(isPseudo ? undefined : element, matches);
    const isNew = written.some(({ name }) => name.startsWith("--")) || sheets.registered.size > 0 || !parent.variables;
    const variables = isNew ? new Variables(written, parent.variables, sheets.registered, spend) : parent.variables;
    const resolved = (all: readonly Declaration[]) =>
      all
        .filter(({ name }) => !name.startsWith("--"))
        .map((each) =>
          /var\(/i.test(each.value) ? { ...each, value: variables?.substitute(each.value) || "unset" } : each,
        )
        .flatMap(longhandsOf);
    const fill = (text: string) => values.fill(text);
    const declarations = resolved(written);
    const still = winnersOf(declarations, parent.winners, fill);
    const moved = resolved(this.animated(still));
    const winners = moved.length > 0 ? winnersOf([...declarations, ...moved], parent.winners, fill) : still;
    const subject = isPseudo
      ? { name: "span", attributes: {}, display: "inline" }
      : { ...element, display: usualDisplayOf(element) };
    return compute(subject, { declarations, winners, variables }, parent, page, this.assume);
  }

  /** `all` are the element's matches. With `pseudoElement`, such as "before", `parent` is the element's own style. */
  styleOf(element: MarkupElement, all: Matches, parent: Parent, pseudoElement = ""): Computed {
    const matches = all.filter(
      (match) =>
        match.pseudoElement.replace(/^first-(?:line|letter)$/, "") === pseudoElement && this.applies(match, element),
    );
    let key = `${pseudoElement || element.name} ${matches.map(({ order }) => order).join()}`;
    for (const name in pseudoElement ? {} : element.attributes) {
      const value = element.attributes[name];
      if (STYLING_ATTRIBUTES.has(name) && value !== undefined) key += `\0${name}=${name === "href" ? "" : value}`;
    }
    const known = this.known.get(parent) ?? new Map<string, Computed>();
    const style = known.get(key) ?? this.compute(element, pseudoElement !== "", matches, parent);
    this.known.set(parent, known.set(key, style));
    return style;
  }
}
