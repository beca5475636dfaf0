// Liquid that writes markup. Only the template's own text is markup: all else that is written becomes a mark for a value.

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
  toValue,
  toValueSync,
  Value,
} from "liquidjs";
import { type Diagnostic, OctavoError } from "octavo";
import { impliesUsd } from "../../../../recipes/shared/locale.js";
import { messageOf } from "../../../base/callback.js";
import { toDiagnostic } from "../../../base/diagnostic.js";
import { LIMITS } from "../../../base/limits.js";
import { suggest } from "../../../base/suggest.js";
import { LineIndex } from "../../../data/lines.js";
import { isBuilt } from "../../../document/content.js";
import { defuseValueMarkers, valueMarker } from "../../markup/values.js";
import type { TemplatePolicies } from "../settings.js";
import { engine } from "./engine.js";
import { LiquidFault } from "./fault.js";
import { CUSTOM, type Custom, type FilterContext, lacksCurrency, moneyStyle } from "./filters.js";
import { HEAVIEST } from "./guards.js";
import { dropTagLines } from "./lines.js";
import { allTemplates, type Branch, type Fork, isFork, outlineOf, printsValue, Written, writtenBy } from "./outline.js";

export type Part = "body" | "header" | "footer" | "title";

export interface Filled {
  readonly text: string;
  readonly values: readonly unknown[];
  /** The offset in the template of the first `money` that printed US dollars for want of a currency. */
  readonly assumedDollarsAt?: number | undefined;
  /** The template's line for a place in `text`. */
  lineOf(line: number, column: number): number;
}

export interface FillOptions extends Pick<FilterContext, "dateKind"> {
  readonly policies: TemplatePolicies;
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

/** Short values, such as a footnote's label, are compared by their marks. */
const LONGEST_SHARED = 100;

function textOf(value: unknown): unknown {
  const plain = toValue(value);
  if (Array.isArray(plain)) return plain.map(textOf).join("");
  if (typeof plain !== "object" || plain === null) return String(plain ?? "");
  if (isBuilt(plain)) return plain;
  throw new Error(`an object cannot be printed, only one of its fields: ${Object.keys(plain).slice(0, 8).join(", ")}`);
}

class Page implements Emitter, Filled {
  buffer = "";
  readonly values: unknown[] = [];
  assumedDollarsAt: number | undefined;
  private size = 0;
  /** Where each of the template's own texts starts in the buffer. */
  private readonly starts: [at: number, written: Written][] = [];
  private readonly marks = new Map<string, string>();
  private lines: LineIndex | undefined;

  constructor(
    private readonly source: LineIndex,
    private readonly most: number,
  ) {}

  get text(): string {
    return this.buffer;
  }

  /** Equal values share a mark, so that `[^{{ n }}]` finds the footnote `[^{{ n }}]: …`. */
  private markFor(value: unknown): string {
    const isShared = typeof value === "string" && value.length <= LONGEST_SHARED;
    const mark = (isShared && this.marks.get(value)) || valueMarker(this.values.push(value) - 1);
    if (isShared) this.marks.set(value, mark);
    return mark;
  }

  write(given: unknown): void {
    const value = given instanceof Written ? given.text : textOf(given);
    const text = given instanceof Written ? given.text : this.markFor(value);
    if (given instanceof Written) this.starts.push([this.buffer.length, given]);
    this.size += typeof value === "string" ? Math.max(1, value.length) : 1;
    if (this.size > this.most) throw new Error("output limit exceeded");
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
    const [at, written] = this.starts[low] ?? [place, new Written("", 0)];
    return this.source.positionAt(written.offset + Math.min(place - at, written.text.length)).line;
  }
}

class OwnParser extends Parser {
  /** All that it has parsed, of which the library drops some. */
  readonly parsed: Template[] = [];
  private depth = 0;

  override parseToken(token: TopLevelToken, rest: TopLevelToken[]): ReturnType<Parser["parseToken"]> {
    if (++this.depth > LIMITS.markupNesting) throw new Error(`tags are nested over ${LIMITS.markupNesting} deep`);
    const parsed = super.parseToken(token, rest);
    this.depth--;
    this.parsed.push(parsed);
    const prints = "name" in token ? /^(echo|cycle)$/.test(token.name) : true;
    const written = writtenBy(parsed);
    const render = parsed.render.bind(parsed);
    // The library counts what its filters make, but not what a `capture` gathers.
    const counted = (context: Context, emitter: Emitter) => {
      if (written) {
        context.memoryLimit.use(written.text.length);
        return emitter.write(written);
      }
      if (emitter instanceof Page || !prints) return render(context, emitter);
      const write = (value: unknown) => {
        const text = String(textOf(value));
        context.memoryLimit.use(text.length);
        emitter.write(text);
      };
      return render(context, { write, buffer: "" });
    };
    return Object.assign(parsed, { render: counted });
  }
}

function hintFor(message: string, data: object | undefined): string {
  const [, kind, name = ""] = /^undefined (variable|filter): (.*)|^tag "(.*)" not found/.exec(message) ?? [];
  if (/^tag "(include|render|layout)"/.test(message)) return "a template reads no files: write the text into it.";
  if (name === "raw") return "a value is always text: write the markup in the template.";
  const near = kind ? suggest(name, Object.keys(kind === "filter" ? engine().filters : (data ?? {}))) : "";
  if (near.endsWith("?") && near !== `did you mean "${name.split(".")[0]}"?`) return near;
  return kind === "variable"
    ? "pass it, or test for it with {% if %} or the filter default."
    : "correct the template, or the data.";
}

/** An argument's value if it is a literal, `undefined` if there is none, and `UNKNOWN` if it depends on the data. */
const UNKNOWN = Symbol("unknown");
const literalOf = (argument: Filter["args"][number] | undefined): unknown =>
  argument === undefined ? undefined : "content" in argument ? argument.content : UNKNOWN;

export class Script {
  private readonly source: LineIndex;
  private readonly templates: Template[];
  private readonly parsed: readonly Template[];

  constructor(
    source: string,
    readonly part: Part,
    private readonly custom: Custom & { readonly format?: string },
  ) {
    this.source = new LineIndex(defuseValueMarkers(source));
    const { options } = engine();
    try {
      const tokens = new Tokenizer(this.source.text, options.operators).readTopLevelTokens(options);
      if (custom.format !== "html") dropTagLines(tokens, this.source.text);
      const parser = new OwnParser(engine());
      this.templates = parser.parseTokens(tokens);
      this.parsed = parser.parsed;
    } catch (error) {
      throw this.fault(error);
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

  /** Whether it may print US dollars that nothing but its dialect implies. */
  get assumesDollars(): boolean {
    const { locale = "en-US", currency, dialect } = this.custom;
    const isAbsent = (value: unknown) => (toValue(value) ?? undefined) === undefined;
    if (dialect > 1 || currency !== undefined) return false;
    return this.moneyCalls().some(
      ({ code, tag }) => isAbsent(code) && (tag === UNKNOWN || !impliesUsd(isAbsent(tag) ? locale : String(tag))),
    );
  }

  /** The offset of the first `money` that takes US dollars for want of a currency, whatever the data. */
  get lacksCurrencyAt(): number | undefined {
    return this.moneyCalls().find(({ code }) => code !== UNKNOWN && lacksCurrency(this.custom, code))?.token.begin;
  }

  /** Throws for text that no data can reach, and for a `money` that no data can satisfy. */
  check(): void {
    const reachable = new Set(allTemplates(this.templates));
    const dropped = this.parsed.find(
      (template) => !reachable.has(template) && (printsValue(template) || writtenBy(template)?.text.trim()),
    );
    if (dropped) {
      const message = 'this is never printed, since it is before the first "when" or in a branch after an "else"';
      const { begin, end } = dropped.token;
      const offset = begin + this.source.text.slice(begin, end).search(/\S/);
      throw this.fault(new LiquidFault(message, "move it into a branch, or delete it."), offset);
    }
    for (const { token, code, tag } of this.moneyCalls()) {
      try {
        if (code !== UNKNOWN && tag !== UNKNOWN) moneyStyle(this.custom, code, tag);
      } catch (error) {
        throw this.fault(error, token.begin);
      }
    }
  }

  outline(): Branch {
    return outlineOf(this.templates);
  }

  /** What it writes if each fork of `outline` takes the branch that `choose` gives, with `placeholder` for each value. */
  sample(outline: Branch, choose: (fork: Fork) => Branch, placeholder: (index: number) => string): Filled {
    const page = new Page(this.source, Number.POSITIVE_INFINITY);
    let count = 0;
    const write = ({ steps }: Branch): "skip" | undefined => {
      for (const step of steps) {
        if (step === "skip") return step;
        if (!isFork(step)) page.write(step === "value" ? placeholder(count++) : step);
        else if (write(choose(step)) && !step.isLoop) return "skip";
      }
      return undefined;
    };
    write(outline);
    return page;
  }

  fault(error: unknown, offset = 0, data?: object, policies?: TemplatePolicies): OctavoError {
    const { part } = this;
    const { line, column } = this.source.positionAt(LiquidError.is(error) ? error.token.begin : offset);
    const original = LiquidError.is(error) ? error.originalError : error;
    const message =
      messageOf(error)
        .split("\n", 1)[0]
        ?.replace(/, line:\d+, col:\d+$/, "") ?? "";
    const context = { path: `${part}(line ${line}, column ${column})`, details: { part, line, column }, cause: error };
    if (/^template render limit/.test(message))
      return new OctavoError("timeout", `The template ran for over ${policies?.timeout} ms.`, {
        ...context,
        hint: "simplify it, or raise policies.timeout.",
      });
    if (/^(memory alloc|output) limit/.test(message))
      return new OctavoError("limit_exceeded", `The template makes over ${policies?.maxOutput} characters or items.`, {
        ...context,
        hint: "make less, or raise policies.maxOutput.",
      });
    const code = data && LiquidError.is(error) ? error.token.getText() : "";
    const within = code && code.length <= 120 && !message.startsWith("undefined ") ? `, in ${code}` : "";
    return new OctavoError("template_error", `On line ${line} of the ${part}${within}: ${message}.`, {
      ...context,
      hint: original instanceof LiquidFault ? original.hint : hintFor(message, data),
    });
  }

  fill(data: object, globals: object, { policies, dateKind, onDiagnostic }: FillOptions): Filled {
    const liquid = engine();
    // Filters copy what they are given, so the room to work in is some times the output.
    const settings = {
      sync: true,
      globals: { ...globals, [HEAVIEST]: policies.maxOutput },
      renderLimit: policies.timeout,
      memoryLimit: 4 * policies.maxOutput,
    };
    // `increment` writes to the data, which the other parts read too.
    const context = new Context({ ...data }, liquid.options, settings, { liquid });
    // A filter in a loop warns once.
    const warnings = new Map<Token, Diagnostic>();
    const warn: FilterContext["warn"] = (token, message, hint) => {
      const path = `${this.part}(line ${this.source.positionAt(token.begin).line})`;
      if (!warnings.has(token))
        warnings.set(token, toDiagnostic({ level: "warning", type: "doubtful_data", message, path, hint }));
    };
    const page = new Page(this.source, policies.maxOutput);
    const onAssumedDollars = (token: Token) => {
      page.assumedDollarsAt ??= token.begin;
    };
    context.setRegister(CUSTOM, { ...this.custom, dateKind, warn, onAssumedDollars } satisfies FilterContext);
    try {
      toValueSync(liquid.renderer.renderTemplates(this.templates, context, page));
    } catch (error) {
      throw this.fault(error, 0, data, policies);
    }
    for (const warning of warnings.values()) onDiagnostic(warning);
    return page;
  }
}
