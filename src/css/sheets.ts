// The style sheets of a web page, as one flat list of rules: nesting, @import, @layer and conditions are resolved.

import type { Size } from "./calc.js";
import { isSupported, matchesMedia } from "./conditions.js";
import {
  type Declaration,
  type Ignore,
  parseDeclarations,
  type Rule,
  split,
  splitWords,
  unquoted,
  withoutComments,
} from "./syntax.js";
import type { Truth } from "./truth.js";
import type { Registration } from "./variables.js";

/** A cascade layer. The outermost holds the rules that are in none. */
export class Layer {
  private readonly inner = new Map<string, Layer>();
  /** Rises with the strength of its normal declarations, once `rankFrom` has run. */
  rank = 0;

  /** By a name such as "base.reset". Each layer with no name is a new one. */
  named(name: string): Layer {
    return (name || ` ${this.inner.size}`).split(".", DEEPEST).reduce<Layer>((outer, step) => {
      const layer = outer.inner.get(step) ?? new Layer();
      outer.inner.set(step, layer);
      return layer;
    }, this);
  }

  /** Returns the next free rank. */
  rankFrom(first: number): number {
    this.rank = [...this.inner.values()].reduce((next, layer) => layer.rankFrom(next), first);
    return this.rank + 1;
  }
}

export interface SheetRule extends Rule {
  readonly layer: Layer;
  /** Names a condition round the rule that could not be decided. */
  readonly doubt: string | undefined;
}

/** Where a sheet came from. */
export interface Origin {
  /** Hears of a rule that is not supported, and that changes no content. */
  readonly ignore: Ignore;
  /** Hears of rules without which content may be missing, or may show though it is hidden. */
  readonly lose: (message: string, hint: string) => void;
  /** Finds a sheet that this one imports. */
  readonly open: (address: string) => { readonly text: string; readonly origin: Origin } | undefined;
}

/** A rule such as `@top-left` in `@page`. */
export interface MarginBox extends Pick<Origin, "lose"> {
  /** The page selector, such as ":first". */
  readonly pages: string;
  readonly name: string;
  readonly content: string;
  readonly isDoubtful: boolean;
}

interface Scope extends Pick<SheetRule, "layer" | "doubt"> {
  /** Of the style rule that this is nested in. */
  readonly selectors: readonly string[] | undefined;
  readonly origin: Origin;
  readonly depth: number;
}

const DEEPEST = 16;
const LONGEST_SELECTOR = 5000;
const HARMLESS = /^(?:charset|namespace|starting-style|view-transition|-moz-document|-ms-viewport)$/;
const PRELUDE = /^(?:[^{"'\\]+|\\.|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?)*/s;

/** The text before a rule's "{", and the text after it if there is one. */
function partsOf(statement: string): [prelude: string, body: string | undefined] {
  const end = PRELUDE.exec(statement)?.[0].length ?? 0;
  return [statement.slice(0, end).trim(), end < statement.length ? statement.slice(end + 1) : undefined];
}

/** A nested selector, with its parent in the place of "&". */
function unnested(selector: string, outer: readonly string[]): string {
  const parent = `:is(${outer.join(",")})`;
  const parts = selector.slice(0, LONGEST_SELECTOR).split(/(?<!\\)&(?![^[]*\])/);
  if (parts.length === 1) parts.splice(0, 1, "", ` ${selector}`);
  // A selector this long is reported as unknown, so it need not grow any further.
  if (parts.length * parent.length > LONGEST_SELECTOR)
    return parent.slice(0, LONGEST_SELECTOR).padEnd(LONGEST_SELECTOR, "(");
  return outer.length === 1 && parts.length === 2 && parts[0] === "" ? `${outer[0]}${parts[1]}` : parts.join(parent);
}

export class Sheets {
  readonly rules: SheetRule[] = [];
  readonly unlayered = new Layer();
  /** What `@page` says. */
  readonly page: Declaration[] = [];
  readonly marginBoxes: MarginBox[] = [];
  readonly registered = new Map<string, Registration>();
  /** The declarations with which each animation ends. */
  readonly lastKeyframes = new Map<string, Declaration[]>();

  constructor(
    private readonly size: Size,
    private readonly spend: (work: number) => void,
  ) {}

  matchesMedia(list: string): Truth {
    return matchesMedia(list, this.size);
  }

  add(text: string, media: string, origin: Origin): void {
    const scope = { selectors: undefined, layer: this.unlayered, doubt: undefined, origin, depth: 0 };
    this.readIf(this.matchesMedia(media), `@media ${media}`, withoutComments(text), scope);
  }

  private readIf(truth: Truth, condition: string, text: string, scope: Scope): void {
    const doubt = truth ? scope.doubt : `the CSS rule ${JSON.stringify(condition.slice(0, 60))}`;
    if (truth !== false) this.read(text, { ...scope, doubt });
  }

  private read(text: string, outer: Scope): void {
    const { selectors, layer, doubt, origin, depth } = outer;
    if (depth > DEEPEST) {
      origin.lose("Rules that are nested or imported so deeply are not read.", "flatten them.");
      return;
    }
    this.spend(100 + text.length);
    const scope = { ...outer, depth: depth + 1 };
    let declarations: Declaration[] | undefined;
    for (const statement of split(text, ";}")) {
      const [prelude, body] = partsOf(statement);
      if (!prelude.startsWith("@") && (body === undefined || prelude.startsWith("--"))) {
        if (!selectors) continue;
        if (!declarations) this.rules.push({ selectors, declarations: (declarations = []), layer, doubt });
        declarations.push(...parseDeclarations(statement));
        continue;
      }
      // Declarations after a nested rule come after it in the cascade too.
      declarations = undefined;
      if (prelude.startsWith("@")) this.readAtRule(prelude, body ?? "", scope);
      else {
        const own = split(prelude, ",").map((each) => (selectors ? unnested(each, selectors) : each));
        this.read(body ?? "", { ...scope, selectors: own });
      }
    }
  }

  private readImport(rest: string, scope: Scope): void {
    const [target = "", ...words] = splitWords(rest.replace(/^(["']).*?\1/, "$& "));
    const take = (pattern: RegExp) =>
      pattern.test(words[0] ?? "") ? words.shift()?.replace(pattern, "$1") : undefined;
    const [layerName, supports] = [take(/^layer(?:\((.*)\))?$/is), take(/^supports(\(.*\))$/is)];
    const truths = [this.matchesMedia(words.join(" ")), supports === undefined || isSupported(supports)];
    const sheet = truths.includes(false)
      ? undefined
      : scope.origin.open(unquoted(target.replace(/^url\((.*)\)$/is, "$1")));
    if (!sheet) return;
    const layer = layerName === undefined ? scope.layer : scope.layer.named(layerName.trim());
    const inner = { ...scope, layer, origin: sheet.origin };
    this.readIf(truths.every(Boolean) || undefined, `@import ${rest}`, withoutComments(sheet.text), inner);
  }

  private readPage(pages: string, body: string, { doubt, origin }: Scope): void {
    // Word gives its one kind of page a name.
    const isForAll = /^\w*$/.test(pages) && !doubt;
    for (const statement of split(body, ";}")) {
      const [prelude, inside = ""] = partsOf(statement);
      if (prelude.startsWith("@")) {
        const content = parseDeclarations(inside).findLast(({ name }) => name === "content")?.value;
        const box = {
          pages: pages.toLowerCase(),
          name: prelude.slice(1, 30).toLowerCase(),
          isDoubtful: doubt !== undefined,
        };
        if (content) this.marginBoxes.push({ ...box, content, lose: origin.lose });
      } else if (isForAll) this.page.push(...parseDeclarations(statement));
      else origin.ignore(`the CSS rule ${JSON.stringify(`@page ${pages.slice(0, 60)}`)}`);
    }
  }

  private readAtRule(prelude: string, body: string, scope: Scope): void {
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
      const [first] = split(rest, ",").map((each) => scope.layer.named(each));
      this.read(body, { ...scope, layer: first ?? scope.layer.named("") });
    } else if (name === "property") {
      const values = new Map(parseDeclarations(body).map(({ name, value }) => [name, value]));
      this.registered.set(rest, { inherits: values.get("inherits") !== "false", initial: values.get("initial-value") });
    } else if (name.endsWith("keyframes")) {
      const last = split(body, "}")
        .map(partsOf)
        .filter(([offsets]) => /\bto\b|100%/i.test(offsets));
      this.lastKeyframes.set(
        rest,
        last.flatMap(([, frame]) => parseDeclarations(frame ?? "")),
      );
    } else if (name === "page") this.readPage(rest, body, scope);
    else if (!HARMLESS.test(name)) scope.origin.ignore(`the CSS rule @${name.slice(0, 30)}`);
  }
}
