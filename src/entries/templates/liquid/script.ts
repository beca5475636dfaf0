// Parses and runs the Liquid of one part of a template, which writes Markdown or HTML.
//
// Only the template's own text is markup. Every value that it prints is written as a marker, which the converter
// replaces after it has parsed the markup (see markup/values.ts). So data can never add markup, and nothing needs
// escaping. To tell the two apart, `MarkupParser` makes literal text reach `MarkupEmitter` as a `LiteralText`, and not
// as a string.

import {
  Context,
  type Emitter,
  type Filter,
  LiquidError,
  Parser,
  type Template,
  type Token,
  Tokenizer,
  type TopLevelToken,
  TypeGuards,
  toValue,
  toValueSync,
  Value,
} from "liquidjs";
import { type Diagnostic, OctavoError } from "octavo";
import { impliesUsd } from "../../../../recipes/shared/locale.js";
import { toDiagnostic } from "../../../base/diagnostic.js";
import { LIMITS } from "../../../base/limits.js";
import { closestName, didYouMean } from "../../../base/suggest.js";
import { LineIndex } from "../../../data/lines.js";
import { isBranded } from "../../../document/content.js";
import { defuseValueMarkers, valueMarker } from "../../markup/values.js";
import type { TemplatePolicies } from "../settings.js";
import { liquidEngine } from "./engine.js";
import { bareMessageOf, type LiquidErrorReason, LiquidFault, OutputLimitError, reasonFor } from "./errors.js";
import { FILTER_CONTEXT, type FilterContext, type FilterSettings, lacksCurrency, moneyFormats } from "./filters.js";
import { MAX_LIST_WEIGHT } from "./guards.js";
import {
  allTemplates,
  isFork,
  LiteralText,
  literalTextOf,
  type OutlineBranch,
  type OutlineFork,
  outlineOf,
  printsValue,
} from "./outline.js";

export type TemplatePart = "body" | "header" | "footer" | "title";

/** The markup that one part wrote. `text` has a marker for each of `values`. */
export interface FilledPart {
  readonly text: string;
  readonly values: readonly unknown[];
  /** The offset in the template of the first `money` filter that printed US dollars because no currency was named. */
  readonly assumedDollarsAt?: number | undefined;
  /** The line of the template that wrote this position of `text`. */
  lineOf(line: number, column: number): number;
}

/** What the Liquid of each part wrote. */
export type FilledParts = Partial<Record<TemplatePart, FilledPart>>;

export interface FillOptions extends Pick<FilterContext, "dateKind"> {
  readonly policies: TemplatePolicies;
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

/**
 * Equal values up to this length share a marker, because the converter compares some of them, such as footnote labels,
 * by their markers.
 */
const MAX_SHARED_VALUE_LENGTH = 100;

function toPrintable(value: unknown): unknown {
  const unwrapped = toValue(value);
  if (Array.isArray(unwrapped)) return unwrapped.map(toPrintable).join("");
  if (typeof unwrapped !== "object" || unwrapped === null) return String(unwrapped ?? "");
  if (isBranded(unwrapped)) return unwrapped;
  throw new Error(
    `an object cannot be printed, only one of its fields: ${Object.keys(unwrapped).slice(0, 8).join(", ")}`,
  );
}

class MarkupEmitter implements Emitter, FilledPart {
  buffer = "";
  readonly values: unknown[] = [];
  assumedDollarsAt: number | undefined;
  private size = 0;
  /** Where each of the template's own texts starts in the buffer. */
  private readonly starts: [at: number, literal: LiteralText][] = [];
  private readonly markers = new Map<string, string>();
  private lines: LineIndex | undefined;

  constructor(
    private readonly source: LineIndex,
    private readonly maxSize: number,
  ) {}

  get text(): string {
    return this.buffer;
  }

  /** Equal values share a marker, so that `[^{{ n }}]` finds the footnote `[^{{ n }}]: …`. */
  private markerFor(value: unknown): string {
    const isShared = typeof value === "string" && value.length <= MAX_SHARED_VALUE_LENGTH;
    const marker = (isShared && this.markers.get(value)) || valueMarker(this.values.push(value) - 1);
    if (isShared) this.markers.set(value, marker);
    return marker;
  }

  write(item: unknown): void {
    const value = item instanceof LiteralText ? item.text : toPrintable(item);
    const text = item instanceof LiteralText ? item.text : this.markerFor(value);
    if (item instanceof LiteralText) this.starts.push([this.buffer.length, item]);
    this.size += typeof value === "string" ? Math.max(1, value.length) : 1;
    if (this.size > this.maxSize) throw new OutputLimitError();
    this.buffer += text;
  }

  lineOf(line: number, column: number): number {
    this.lines ??= new LineIndex(this.buffer);
    const place = this.lines.lineStart(line - 1) + column - 1;
    // A long document has diagnostics on many pages, so this is a binary search.
    let [low, high] = [-1, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.starts[middle]?.[0] ?? 0) <= place) low = middle;
      else high = middle;
    }
    const [at, literal] = this.starts[low] ?? [place, new LiteralText("", 0)];
    return this.source.positionAt(literal.offset + Math.min(place - at, literal.text.length)).line;
  }
}

const MAX_TAG_LINE_LENGTH = 2000;
const ONLY_TAGS = /^[ \t]*(?:\{%(?:(?!%\}).)*%\}[ \t]*)*$/;

/** Removes each line that holds only tags, because in Markdown a blank line ends a table or makes a list loose. */
function dropTagLines(tokens: readonly TopLevelToken[], source: string): void {
  tokens.forEach((token, index) => {
    if (!TypeGuards.isTagToken(token) || token.name === "echo" || token.name === "cycle") return;
    const before =
      source
        .slice(Math.max(0, token.begin - MAX_TAG_LINE_LENGTH), token.begin)
        .split("\n")
        .at(-1) ?? "";
    const [after = ""] = source.slice(token.end, token.end + MAX_TAG_LINE_LENGTH).split("\n", 1);
    if (!ONLY_TAGS.test(before) || !ONLY_TAGS.test(after) || /\{%-?\s*(?:echo|cycle)\b/.test(before + after)) return;
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    if (previous && TypeGuards.isHTMLToken(previous))
      previous.trimRight = Math.max(previous.trimRight, Math.min(before.length, previous.end - previous.begin));
    if (next && TypeGuards.isHTMLToken(next))
      next.trimLeft = Math.max(next.trimLeft, Math.min(after.length + 1, next.end - next.begin));
  });
}

class MarkupParser extends Parser {
  /**
   * Every template that was parsed. LiquidJS drops some of them from its tree, such as text before the first `when`.
   */
  readonly parsed: Template[] = [];
  private depth = 0;

  override parseToken(token: TopLevelToken, rest: TopLevelToken[]): ReturnType<Parser["parseToken"]> {
    if (++this.depth > LIMITS.markupNesting) throw new Error(`tags are nested over ${LIMITS.markupNesting} deep`);
    const parsed = super.parseToken(token, rest);
    this.depth--;
    this.parsed.push(parsed);
    const prints = "name" in token ? /^(echo|cycle)$/.test(token.name) : true;
    const literal = literalTextOf(parsed);
    const render = parsed.render.bind(parsed);
    // LiquidJS counts the output of its filters against the memory limit, but not the text that a `capture` collects.
    const renderCounted = (context: Context, emitter: Emitter) => {
      if (literal) {
        context.memoryLimit.use(literal.text.length);
        return emitter.write(literal);
      }
      if (emitter instanceof MarkupEmitter || !prints) return render(context, emitter);
      const write = (value: unknown) => {
        const text = String(toPrintable(value));
        context.memoryLimit.use(text.length);
        emitter.write(text);
      };
      return render(context, { write, buffer: "" });
    };
    return Object.assign(parsed, { render: renderCounted });
  }
}

const TAGS_THAT_READ_FILES = ["include", "render", "layout"];
const GENERAL_HINT = "correct the template, or the data.";

function hintFor(reason: LiquidErrorReason, data: object = {}): string {
  switch (reason.kind) {
    case "fault":
      return reason.hint;
    case "unknownTag":
      return TAGS_THAT_READ_FILES.includes(reason.name)
        ? "a template reads no files: write the text into it."
        : GENERAL_HINT;
    case "unknownFilter":
      if (reason.name === "raw") return "a value is always text: write the markup in the template.";
      return didYouMean(reason.name, Object.keys(liquidEngine().filters)) ?? GENERAL_HINT;
    case "unknownVariable": {
      // If the data has `customer` but not `customer.name`, suggesting "customer" would not help.
      const names = Object.keys(data);
      const hasRoot = closestName(reason.name, names) === reason.name.split(".")[0];
      return (
        (!hasRoot && didYouMean(reason.name, names)) || "pass it, or test for it with {% if %} or the filter default."
      );
    }
    default:
      return GENERAL_HINT;
  }
}

/** An argument's value if it is a literal, `undefined` if there is none, and `UNKNOWN` if it depends on the data. */
const UNKNOWN = Symbol("unknown");
const literalOf = (argument: Filter["args"][number] | undefined): unknown =>
  argument === undefined ? undefined : "content" in argument ? argument.content : UNKNOWN;

export class LiquidScript {
  private readonly source: LineIndex;
  private readonly templates: Template[];
  private readonly parsed: readonly Template[];

  constructor(
    source: string,
    readonly part: TemplatePart,
    private readonly filterSettings: FilterSettings & { readonly format?: string },
  ) {
    this.source = new LineIndex(defuseValueMarkers(source));
    const { options } = liquidEngine();
    try {
      const tokens = new Tokenizer(this.source.text, options.operators).readTopLevelTokens(options);
      if (filterSettings.format !== "html") dropTagLines(tokens, this.source.text);
      const parser = new MarkupParser(liquidEngine());
      this.templates = parser.parseTokens(tokens);
      this.parsed = parser.parsed;
    } catch (error) {
      throw this.errorAt(error);
    }
  }

  /** Each use of the filter `money`, with its arguments as far as they are known. */
  private moneyCalls(): { token: Token; code: unknown; tag: unknown }[] {
    return this.parsed.flatMap((template) =>
      Array.from(template.arguments?.() ?? [])
        .flatMap((argument) => (argument instanceof Value ? argument.filters : []))
        .filter(({ name }) => name === "money")
        .map(({ args }) => ({ token: template.token, code: literalOf(args[0]), tag: literalOf(args[1]) })),
    );
  }

  /**
   * Whether it may print US dollars only because it has dialect 1. In a later dialect that `money` would need a
   * currency.
   */
  get assumesDollars(): boolean {
    const { locale = "en-US", currency, dialect } = this.filterSettings;
    const isAbsent = (value: unknown) => (toValue(value) ?? undefined) === undefined;
    if (dialect > 1 || currency !== undefined) return false;
    return this.moneyCalls().some(
      ({ code, tag }) => isAbsent(code) && (tag === UNKNOWN || !impliesUsd(isAbsent(tag) ? locale : String(tag))),
    );
  }

  /** The offset of the first `money` filter that has no currency, whatever the data is. */
  get lacksCurrencyAt(): number | undefined {
    return this.moneyCalls().find(({ code }) => code !== UNKNOWN && lacksCurrency(this.filterSettings, code))?.token
      .begin;
  }

  /** Throws for text that no data can reach, and for a `money` that no data can satisfy. */
  check(): void {
    const reachable = new Set(allTemplates(this.templates));
    const dropped = this.parsed.find(
      (template) => !reachable.has(template) && (printsValue(template) || literalTextOf(template)?.text.trim()),
    );
    if (dropped) {
      const message = 'this is never printed, since it is before the first "when" or in a branch after an "else"';
      const { begin, end } = dropped.token;
      const offset = begin + this.source.text.slice(begin, end).search(/\S/);
      throw this.errorAt(new LiquidFault(message, "move it into a branch, or delete it."), offset);
    }
    for (const { token, code, tag } of this.moneyCalls()) {
      try {
        if (code !== UNKNOWN && tag !== UNKNOWN) moneyFormats(this.filterSettings, code, tag);
      } catch (error) {
        throw this.errorAt(error, token.begin);
      }
    }
  }

  outline(): OutlineBranch {
    return outlineOf(this.templates);
  }

  /**
   * The markup that it writes if each fork of `outline` takes the branch that `choose` returns, with a placeholder for
   * each value.
   */
  sample(
    outline: OutlineBranch,
    choose: (fork: OutlineFork) => OutlineBranch,
    placeholder: (index: number) => string,
  ): FilledPart {
    const output = new MarkupEmitter(this.source, Number.POSITIVE_INFINITY);
    let count = 0;
    const write = ({ steps }: OutlineBranch): "skip" | undefined => {
      for (const step of steps) {
        if (step === "skip") return step;
        if (!isFork(step)) output.write(step === "value" ? placeholder(count++) : step);
        else if (write(choose(step)) && !step.isLoop) return "skip";
      }
      return undefined;
    };
    write(outline);
    return output;
  }

  /** Makes an error that points into the template: at the token of an error of LiquidJS, or else at `offset`. */
  errorAt(error: unknown, offset = 0, data?: object, policies?: TemplatePolicies): OctavoError {
    const { part } = this;
    const { line, column } = this.source.positionAt(LiquidError.is(error) ? error.token.begin : offset);
    const reason = reasonFor(error);
    const context = { path: [part, { line, column }], details: { part, line, column }, cause: error };
    if (reason.kind === "timeLimit")
      return new OctavoError("timeout", `The template ran for over ${policies?.timeout} ms.`, {
        ...context,
        hint: "simplify it, or raise policies.timeout.",
      });
    if (reason.kind === "sizeLimit")
      return new OctavoError("limit_exceeded", `The template makes over ${policies?.maxOutput} characters or items.`, {
        ...context,
        hint: "make less, or raise policies.maxOutput.",
      });
    const code = data && LiquidError.is(error) ? error.token.getText() : "";
    const messageNamesIt = reason.kind === "unknownVariable" || reason.kind === "unknownFilter";
    const inCode = code && code.length <= 120 && !messageNamesIt ? `, in ${code}` : "";
    return new OctavoError("template_error", `On line ${line} of the ${part}${inCode}: ${bareMessageOf(error)}.`, {
      ...context,
      hint: hintFor(reason, data),
    });
  }

  fill(data: object, globals: object, { policies, dateKind, onDiagnostic }: FillOptions): FilledPart {
    const liquid = liquidEngine();
    // Filters copy their input, so the memory limit is several times the output limit.
    const settings = {
      sync: true,
      globals: { ...globals, [MAX_LIST_WEIGHT]: policies.maxOutput },
      renderLimit: policies.timeout,
      memoryLimit: 4 * policies.maxOutput,
    };
    // `increment` writes to the data, which the other parts read too.
    const context = new Context({ ...data }, liquid.options, settings, { liquid });
    // A filter in a loop warns once.
    const warnings = new Map<Token, Diagnostic>();
    const warn: FilterContext["warn"] = (token, message, hint) => {
      const path = [this.part, { line: this.source.positionAt(token.begin).line }];
      if (!warnings.has(token))
        warnings.set(token, toDiagnostic({ level: "warning", type: "doubtful_data", message, path, hint }));
    };
    const output = new MarkupEmitter(this.source, policies.maxOutput);
    const onAssumedDollars = (token: Token) => {
      output.assumedDollarsAt ??= token.begin;
    };
    context.setRegister(FILTER_CONTEXT, {
      ...this.filterSettings,
      dateKind,
      warn,
      onAssumedDollars,
    } satisfies FilterContext);
    try {
      toValueSync(liquid.renderer.renderTemplates(this.templates, context, output));
    } catch (error) {
      throw this.errorAt(error, 0, data, policies);
    }
    for (const warning of warnings.values()) onDiagnostic(warning);
    return output;
  }
}
