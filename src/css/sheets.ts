// Reads style sheets into one flat list of rules. Nested rules get full selectors, @import is followed, each rule is
// given its @layer, and rules under a false @media or @supports are dropped. A rule under a condition that cannot be
// evaluated is kept, and marked as uncertain.

import type { PixelSize } from "./calc.js";
import { isSupported, matchesMedia } from "./conditions.js";
import {
  type Declaration,
  parseDeclarations,
  removeComments,
  type StyleRule,
  split,
  splitWords,
  unquote,
} from "./syntax.js";
import type { Truth } from "./truth.js";
import type { Registration } from "./variables.js";

/** A layer of @layer, with the layers nested in it. The outermost one holds the rules that are in no layer. */
class CascadeLayer {
  private readonly inner = new Map<string, CascadeLayer>();
  /** Normal declarations of a higher rank win. It is set by `assignRanks`. */
  rank = 0;

  /** Finds or creates a nested layer, such as "base.reset". An empty name always creates a new, anonymous layer. */
  sublayer(name: string): CascadeLayer {
    return (name || ` ${this.inner.size}`).split(".", MAX_DEPTH).reduce<CascadeLayer>((outer, step) => {
      const layer = outer.inner.get(step) ?? new CascadeLayer();
      outer.inner.set(step, layer);
      return layer;
    }, this);
  }

  /** Numbers the nested layers and then this one, from `first` upwards. Returns the next free rank. */
  assignRanks(first: number): number {
    this.rank = [...this.inner.values()].reduce((next, layer) => layer.assignRanks(next), first);
    return this.rank + 1;
  }
}

export interface SheetRule extends StyleRule {
  readonly layer: CascadeLayer;
  /** Describes an enclosing condition that could not be evaluated, if there is one. */
  readonly uncertainty: string | undefined;
}

/** The callbacks that belong to one sheet, so that its problems are reported at the element that brought it in. */
export interface SheetOrigin {
  /** Called for an unsupported rule that changes no content. */
  readonly reportIgnored: (feature: string, atRule: string) => void;
  /** Called for unreadable rules, without which content may be missing, or hidden content may show. */
  readonly reportLoss: (message: string, hint: string) => void;
  /** Loads a sheet that this one imports. */
  readonly open: (address: string) => { readonly text: string; readonly origin: SheetOrigin } | undefined;
}

/** A rule such as `@top-left` in `@page`. */
export interface MarginBox extends Pick<SheetOrigin, "reportLoss"> {
  /** The page selector, such as ":first". */
  readonly pages: string;
  readonly name: string;
  readonly content: string;
  readonly isUncertain: boolean;
}

interface RuleContext extends Pick<SheetRule, "layer" | "uncertainty"> {
  /** The selectors of the enclosing style rule, if any. */
  readonly selectors: readonly string[] | undefined;
  readonly origin: SheetOrigin;
  readonly depth: number;
}

const MAX_DEPTH = 16;
const MAX_NESTED_SELECTOR_LENGTH = 5000;
/** At-rules that have no effect on a printed page, and so need no warning. */
const IRRELEVANT_AT_RULES = /^(?:charset|namespace|starting-style|view-transition|-moz-document|-ms-viewport)$/;
const PRELUDE = /^(?:[^{"'\\]+|\\.|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?)*/s;

/** Splits a rule at its "{". A declaration, or a rule such as @import, has no body. */
function splitRule(statement: string): [prelude: string, body: string | undefined] {
  const end = PRELUDE.exec(statement)?.[0].length ?? 0;
  return [statement.slice(0, end).trim(), end < statement.length ? statement.slice(end + 1) : undefined];
}

/** Puts the parent's selectors in the place of "&": ".b &" inside ".a" becomes ".b :is(.a)". */
function resolveNesting(selector: string, outer: readonly string[]): string {
  const parent = `:is(${outer.join(",")})`;
  const parts = selector.slice(0, MAX_NESTED_SELECTOR_LENGTH).split(/(?<!\\)&(?![^[]*\])/);
  if (parts.length === 1) parts.splice(0, 1, "", ` ${selector}`);
  // A selector this long is reported as unknown, so it need not grow any further.
  if (parts.length * parent.length > MAX_NESTED_SELECTOR_LENGTH)
    return parent.slice(0, MAX_NESTED_SELECTOR_LENGTH).padEnd(MAX_NESTED_SELECTOR_LENGTH, "(");
  return outer.length === 1 && parts.length === 2 && parts[0] === "" ? `${outer[0]}${parts[1]}` : parts.join(parent);
}

export class StyleSheetSet {
  readonly rules: SheetRule[] = [];
  readonly unlayered = new CascadeLayer();
  /** The declarations of the `@page` rules. */
  readonly page: Declaration[] = [];
  readonly marginBoxes: MarginBox[] = [];
  /** The `@property` rules, by the name of their custom property. */
  readonly registered = new Map<string, Registration>();
  /** The declarations of each animation's last keyframe, by the animation's name. */
  readonly lastKeyframes = new Map<string, Declaration[]>();

  constructor(
    private readonly size: PixelSize,
    private readonly spend: (work: number) => void,
  ) {}

  matchesMedia(list: string): Truth {
    return matchesMedia(list, this.size);
  }

  add(text: string, media: string, origin: SheetOrigin): void {
    const scope = { selectors: undefined, layer: this.unlayered, uncertainty: undefined, origin, depth: 0 };
    this.readIf(this.matchesMedia(media), `@media ${media}`, removeComments(text), scope);
  }

  private readIf(truth: Truth, condition: string, text: string, scope: RuleContext): void {
    const uncertainty = truth ? scope.uncertainty : `the CSS rule ${JSON.stringify(condition.slice(0, 60))}`;
    if (truth !== false) this.read(text, { ...scope, uncertainty });
  }

  private read(text: string, outer: RuleContext): void {
    const { selectors, layer, uncertainty, origin, depth } = outer;
    if (depth > MAX_DEPTH) {
      origin.reportLoss("Rules that are nested or imported so deeply are not read.", "flatten them.");
      return;
    }
    this.spend(100 + text.length);
    const scope = { ...outer, depth: depth + 1 };
    let declarations: Declaration[] | undefined;
    for (const statement of split(text, ";}")) {
      const [prelude, body] = splitRule(statement);
      if (!prelude.startsWith("@") && (body === undefined || prelude.startsWith("--"))) {
        if (!selectors) continue;
        if (!declarations) this.rules.push({ selectors, declarations: (declarations = []), layer, uncertainty });
        declarations.push(...parseDeclarations(statement));
        continue;
      }
      // Declarations after a nested rule come after it in the cascade too.
      declarations = undefined;
      if (prelude.startsWith("@")) this.readAtRule(prelude, body ?? "", scope);
      else {
        const resolved = split(prelude, ",").map((each) => (selectors ? resolveNesting(each, selectors) : each));
        this.read(body ?? "", { ...scope, selectors: resolved });
      }
    }
  }

  private readImport(rest: string, scope: RuleContext): void {
    const [target = "", ...words] = splitWords(rest.replace(/^(["']).*?\1/, "$& "));
    const take = (pattern: RegExp) =>
      pattern.test(words[0] ?? "") ? words.shift()?.replace(pattern, "$1") : undefined;
    const [layerName, supports] = [take(/^layer(?:\((.*)\))?$/is), take(/^supports(\(.*\))$/is)];
    const truths = [this.matchesMedia(words.join(" ")), supports === undefined || isSupported(supports)];
    const sheet = truths.includes(false)
      ? undefined
      : scope.origin.open(unquote(target.replace(/^url\((.*)\)$/is, "$1")));
    if (!sheet) return;
    const layer = layerName === undefined ? scope.layer : scope.layer.sublayer(layerName.trim());
    const inner = { ...scope, layer, origin: sheet.origin };
    this.readIf(truths.every(Boolean) || undefined, `@import ${rest}`, removeComments(sheet.text), inner);
  }

  private readPage(pages: string, body: string, { uncertainty, origin }: RuleContext): void {
    // Microsoft Word names its only kind of page, as in `@page WordSection1`, so a named page counts for all pages.
    const isForAll = /^\w*$/.test(pages) && !uncertainty;
    for (const statement of split(body, ";}")) {
      const [prelude, inside = ""] = splitRule(statement);
      if (prelude.startsWith("@")) {
        const content = parseDeclarations(inside).findLast(({ name }) => name === "content")?.value;
        const box = {
          pages: pages.toLowerCase(),
          name: prelude.slice(1, 30).toLowerCase(),
          isUncertain: uncertainty !== undefined,
        };
        if (content) this.marginBoxes.push({ ...box, content, reportLoss: origin.reportLoss });
      } else if (isForAll) this.page.push(...parseDeclarations(statement));
      else origin.reportIgnored(`the CSS rule ${JSON.stringify(`@page ${pages.slice(0, 60)}`)}`, "page");
    }
  }

  private readAtRule(prelude: string, body: string, scope: RuleContext): void {
    const name = /^@([\w-]*)/.exec(prelude)?.[1]?.toLowerCase() ?? "";
    const rest = prelude.slice(name.length + 1).trim();
    if (name === "media") this.readIf(this.matchesMedia(rest), prelude, body, scope);
    else if (name === "supports") this.readIf(isSupported(rest), prelude, body, scope);
    else if (name === "container") this.readIf(undefined, prelude, body, scope);
    else if (name === "scope")
      this.readIf(undefined, prelude, body.replaceAll(":scope", "&"), {
        ...scope,
        selectors: [/^\(([^()]*)\)/.exec(rest)?.[1] ?? "*"],
      });
    else if (name === "import") this.readImport(rest, scope);
    else if (name === "layer") {
      const [first] = split(rest, ",").map((each) => scope.layer.sublayer(each));
      this.read(body, { ...scope, layer: first ?? scope.layer.sublayer("") });
    } else if (name === "property") {
      const values = new Map(parseDeclarations(body).map(({ name, value }) => [name, value]));
      this.registered.set(rest, { inherits: values.get("inherits") !== "false", initial: values.get("initial-value") });
    } else if (name.endsWith("keyframes")) {
      const last = split(body, "}")
        .map(splitRule)
        .filter(([offsets]) => /\bto\b|100%/i.test(offsets));
      this.lastKeyframes.set(
        rest,
        last.flatMap(([, frame]) => parseDeclarations(frame ?? "")),
      );
    } else if (name === "page") this.readPage(rest, body, scope);
    else if (!IRRELEVANT_AT_RULES.test(name)) scope.origin.reportIgnored(`the CSS rule @${name.slice(0, 30)}`, name);
  }
}
