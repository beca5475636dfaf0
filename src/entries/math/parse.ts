// Parses TeX into MathJax's tree. Each formula gets a new parser, so a macro that it defines cannot leak into the next.
//
// MathJax's errors have no position, and its limits start again from zero inside each argument, which has a parser of
// its own. So `ParserMonitor` hooks into every step of those parsers. It follows their place in the caller's TeX, and
// applies our limits to the formula as a whole.

import type { LiteDocument } from "@mathjax/src/cjs/adaptors/lite/Document.js";
import type { LiteElement } from "@mathjax/src/cjs/adaptors/lite/Element.js";
import type { LiteText } from "@mathjax/src/cjs/adaptors/lite/Text.js";
import type { MmlNode } from "@mathjax/src/cjs/core/MmlTree/MmlNode.js";
import type ParseOptions from "@mathjax/src/cjs/input/tex/ParseOptions.js";
import type TexParser from "@mathjax/src/cjs/input/tex/TexParser.js";
import { OctavoError } from "octavo";
import { isRecord } from "../../base/check.js";
import { once } from "../../base/lazy.js";
import { LIMITS } from "../../base/limits.js";
import { texError, texLimitError, USE_BLOCK } from "./errors.js";
import { BUILT_IN_MACROS, type Macros } from "./macros.js";
import { loadMathJax } from "./mathjax.js";
import { coreOutput } from "./output.js";

/** How far one of MathJax's parsers has come, as offsets in the caller's TeX. */
interface ParserPosition {
  /** Where the parser's string ends. Undefined if that string is not in the TeX, such as the body of a macro. */
  readonly end: number | undefined;
  /** The last offset that the parser is known to have read. */
  offset: number;
}

/** These commands would link to the label of another formula. */
const UNSUPPORTED_COMMANDS = new Set(["ref", "eqref", "refeq"]);

/** Finds the count in `\begin{alignat}{3}`. MathJax does work for each column before it reads on. */
const COLUMN_COUNT = /^begin\s*\{x{0,2}align(?:ed)?at\*?\}\s*(?:\[[^\]]*\]\s*)?\{\s*(\d+)/;

class ParserMonitor {
  private readonly positions = new Map<TexParser, ParserPosition>();
  /** The offset at which each group or environment began, by its item on MathJax's stack. */
  private readonly groupStarts = new Map<unknown, number>();
  /** The steps that have begun and not ended, outermost first. A thrown error leaves them in place. */
  private readonly activeSteps: { parser: TexParser; offset: number; depth: number }[] = [];
  private stepCount = 0;

  constructor(private readonly tex: string) {}

  attach({ handlers, columnParser }: ParseOptions): void {
    const { HandlerType } = loadMathJax();
    const [characters, commands] = [handlers.get(HandlerType.CHARACTER), handlers.get(HandlerType.MACRO)];
    const [readCharacter, readCommand] = [characters.parse.bind(characters), commands.parse.bind(commands)];
    characters.parse = (input) => {
      const [parser, character] = input;
      const offset = this.beginStep(parser, parser.i - character.length);
      const result = readCharacter(input);
      const { stack } = parser;
      for (let level = 1; level <= stack.height && !this.groupStarts.has(stack.Top(level)); level++)
        this.groupStarts.set(stack.Top(level), offset);
      this.activeSteps.pop();
      return result;
    };
    commands.parse = (input) => {
      const [parser, name] = input;
      this.checkCommand(name, parser);
      return readCommand(input);
    };
    // This is `*{3}{c}` in the columns of an array.
    const repeat = columnParser.repeat.bind(columnParser);
    columnParser.repeat = (state) => {
      const count = Number(/^\s*\{\s*(\d+)/.exec(state.template.slice(state.i))?.[1] ?? 1);
      if (count > LIMITS.columns || state.template.length > LIMITS.formulaExpansion)
        throw texLimitError(this.tex, this.activeSteps.at(-1)?.offset ?? 0, "columns");
      repeat(state);
    };
  }

  /** The offset of the error that stopped `parser`. If it was between two steps, the cause is a group left open. */
  errorOffset(parser: TexParser | undefined): number {
    const step = this.activeSteps.at(-1);
    const unclosed = parser === step?.parser ? undefined : this.groupStarts.get(parser?.stack.Top());
    return Math.max(unclosed ?? 0, step?.offset ?? 0);
  }

  private checkCommand(name: string, parser: TexParser): void {
    const offset = this.activeSteps.at(-1)?.offset ?? 0;
    if (UNSUPPORTED_COMMANDS.has(name))
      throw texError(
        this.tex,
        offset,
        `A formula cannot use \\${name}.`,
        "refer to a formula from the text, by its id.",
      );
    const count = name === "begin" && COLUMN_COUNT.exec(name + parser.string.slice(parser.i))?.[1];
    if (Number(count) > LIMITS.columns) throw texLimitError(this.tex, offset, "columns");
  }

  private beginStep(parser: TexParser, index: number): number {
    const outer = this.activeSteps.at(-1);
    const offset = this.advance(parser, index, outer?.offset ?? 0);
    const depth = (outer?.depth ?? 0) + parser.stack.height;
    this.activeSteps.push({ parser, offset, depth });
    if (depth > LIMITS.formulaNesting) throw texLimitError(this.tex, offset, "formulaNesting");
    if (++this.stepCount > LIMITS.formulaExpansion) throw texLimitError(this.tex, offset, "formulaExpansion");
    return offset;
  }

  /**
   * Turns `index` in the parser's string into an offset in the caller's TeX. Expanding a macro replaces the front of
   * that string, so we count from its end. While the parser is inside an expansion, the offset stays at the call.
   */
  private advance(parser: TexParser, index: number, outerOffset: number): number {
    const { string } = parser;
    let position = this.positions.get(parser);
    if (!position) {
      const start = this.tex.indexOf(string, outerOffset);
      position = { end: start < 0 ? undefined : start + string.length, offset: outerOffset };
      this.positions.set(parser, position);
    }
    const offset = (position.end ?? 0) - (string.length - index);
    if (offset > position.offset && this.tex.startsWith(string.slice(index, index + 16), offset))
      position.offset = offset;
    return position.offset;
  }
}

const sharedSetup = once(() => {
  const { Configuration, MathtoolsConfiguration, MmlFactory } = loadMathJax();
  // The mathtools package's own set-up keeps every parser alive in a global table. Only \newtagform needs that set-up,
  // so we register a copy of the package without it.
  const { handler, items, options, postprocessors } = MathtoolsConfiguration;
  Configuration.create("octavo-mathtools", {
    handler,
    items,
    options,
    postprocessors: postprocessors.map(([filter, priority]) => [filter, priority]),
  });
  const packages = `base ams amscd boldsymbol braket cancel cases color configmacros gensymb mhchem newcommand
    octavo-mathtools textcomp textmacros upgreek`.split(/\s+/);
  return { packages, factory: new MmlFactory() };
});

/** LaTeX allows \text inside \text, and MathJax does not. We skip the command, so its argument is a plain group. */
function allowTextInText({ handlers }: ParseOptions): void {
  const commands = handlers.get(loadMathJax().HandlerType.MACRO);
  const read = commands.parse.bind(commands);
  commands.parse = (input) => input[1] === "text" || input[1] === "mbox" || read(input);
}

/** MathJax throws objects with an `id`, such as "UndefinedControlSequence" or "MaxBufferSize", and a `message`. */
function toOctavoError(error: unknown, tex: string, offset: number): OctavoError {
  if (error instanceof OctavoError) return error;
  if (!isRecord(error) || typeof error.id !== "string" || typeof error.message !== "string")
    return texError(tex, offset, "The TeX cannot be read.", "check the command here, and its arguments.", error);
  if (error.id.startsWith("Max")) return texLimitError(tex, offset, "formulaExpansion");
  const hint = error.id.startsWith("Undefined")
    ? [{ text: "check its spelling" }, { text: "define it in { macros }", option: "macros" }]
    : "correct the TeX here.";
  return texError(tex, offset, `${error.message.replace(/\.$/, "")}.`, hint);
}

export function parseTex(tex: string, display: boolean, macros: Macros) {
  const { HTMLMathItem, TeX } = loadMathJax();
  const { packages, factory } = sharedSetup();
  const input = new TeX<LiteElement, LiteText, LiteDocument>({
    packages,
    textmacros: { packages: ["text-base", "textcomp"] },
    macros: { ...BUILT_IN_MACROS, ...macros },
    maxBuffer: LIMITS.formulaExpansion,
    maxMacros: LIMITS.formulaLength / 4,
    formatError: (_: unknown, error: unknown) => {
      throw error;
    },
  });
  input.setMmlFactory(factory);
  const { parseOptions } = input;
  const monitor = new ParserMonitor(tex);
  monitor.attach(parseOptions);
  const textModeOptions: ParseOptions = parseOptions.packageData.get("textmacros").parseOptions;
  allowTextInText(textModeOptions);
  monitor.attach(textModeOptions);
  const item = new HTMLMathItem(tex.replace(/^\ufeff/, ""), input, display);
  let root: MmlNode;
  try {
    root = input.compile(item, coreOutput().document);
  } catch (error) {
    throw toOctavoError(error, tex, monitor.errorOffset(parseOptions.parser));
  }
  if (!display && parseOptions.tags.currentTag.tag)
    throw texError(tex, Math.max(0, tex.indexOf("\\tag")), "Only a block has a \\tag.", USE_BLOCK);
  item.root = root;
  return item;
}
