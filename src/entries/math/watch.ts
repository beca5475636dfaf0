// MathJax's errors have no place, and its limits start afresh in each argument. So we watch each step of its parsers.
import type ParseOptions from "@mathjax/src/cjs/input/tex/ParseOptions.js";
import type TexParser from "@mathjax/src/cjs/input/tex/TexParser.js";
import { LIMITS } from "../../base/limits.js";
import { excess, fault } from "./fault.js";
import { loadMathJax } from "./library.js";

/** Where in the source a parser's string ends, if it comes from there, and the last place known to be read. */
interface Progress {
  readonly end: number | undefined;
  at: number;
}

/** Commands that would link to another formula's label. */
const REFUSED = new Set(["ref", "eqref", "refeq"]);

/** A number of columns, for each of which MathJax does work before it reads on. */
const COLUMN_COUNT = /^begin\s*\{x{0,2}align(?:ed)?at\*?\}\s*(?:\[[^\]]*\]\s*)?\{\s*(\d+)/;

export class Watch {
  private readonly progress = new Map<TexParser, Progress>();
  /** Where each group or environment began. */
  private readonly openings = new Map<unknown, number>();
  /** The steps under way, outermost first. An error leaves them as they were. */
  private readonly open: { parser: TexParser; at: number; depth: number }[] = [];
  private steps = 0;

  constructor(private readonly tex: string) {}

  attach({ handlers, columnParser }: ParseOptions): void {
    const { HandlerType } = loadMathJax();
    const [characters, commands] = [handlers.get(HandlerType.CHARACTER), handlers.get(HandlerType.MACRO)];
    const [readCharacter, readCommand] = [characters.parse.bind(characters), commands.parse.bind(commands)];
    characters.parse = (input) => {
      const [parser, character] = input;
      const at = this.enter(parser, parser.i - character.length);
      const result = readCharacter(input);
      const { stack } = parser;
      for (let down = 1; down <= stack.height && !this.openings.has(stack.Top(down)); down++)
        this.openings.set(stack.Top(down), at);
      this.open.pop();
      return result;
    };
    commands.parse = (input) => {
      const [parser, name] = input;
      this.check(name, parser);
      return readCommand(input);
    };
    const repeat = columnParser.repeat.bind(columnParser);
    columnParser.repeat = (state) => {
      const count = Number(/^\s*\{\s*(\d+)/.exec(state.template.slice(state.i))?.[1] ?? 1);
      if (count > LIMITS.columns || state.template.length > LIMITS.formulaExpansion)
        throw excess(this.tex, this.open.at(-1)?.at ?? 0, "columns");
      repeat(state);
    };
  }

  /** The place of the error that stopped `parser`. Between its steps, the fault is in what it has left open. */
  placeOf(parser: TexParser | undefined): number {
    const step = this.open.at(-1);
    const unclosed = parser === step?.parser ? undefined : this.openings.get(parser?.stack.Top());
    return Math.max(unclosed ?? 0, step?.at ?? 0);
  }

  private check(name: string, parser: TexParser): void {
    const at = this.open.at(-1)?.at ?? 0;
    if (REFUSED.has(name))
      throw fault(this.tex, at, `A formula cannot use \\${name}.`, "refer to a formula from the text, by its id.");
    const count = name === "begin" && COLUMN_COUNT.exec(name + parser.string.slice(parser.i))?.[1];
    if (Number(count) > LIMITS.columns) throw excess(this.tex, at, "columns");
  }

  private enter(parser: TexParser, start: number): number {
    const outer = this.open.at(-1);
    const at = this.advance(parser, start, outer?.at ?? 0);
    const depth = (outer?.depth ?? 0) + parser.stack.height;
    this.open.push({ parser, at, depth });
    if (depth > LIMITS.formulaNesting) throw excess(this.tex, at, "formulaNesting");
    if (++this.steps > LIMITS.formulaExpansion) throw excess(this.tex, at, "formulaExpansion");
    return at;
  }

  /** A macro replaces the front of a parser's string, so places count from its end. Inside one, the call's place holds. */
  private advance(parser: TexParser, start: number, from: number): number {
    const { string } = parser;
    let progress = this.progress.get(parser);
    if (!progress) {
      const found = this.tex.indexOf(string, from);
      progress = { end: found < 0 ? undefined : found + string.length, at: from };
      this.progress.set(parser, progress);
    }
    const at = (progress.end ?? 0) - (string.length - start);
    if (at > progress.at && this.tex.startsWith(string.slice(start, start + 16), at)) progress.at = at;
    return progress.at;
  }
}
