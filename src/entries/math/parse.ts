// TeX to MathJax's tree. Each formula has a parser of its own, so that what it defines ends with it.
import type { LiteDocument } from "@mathjax/src/cjs/adaptors/lite/Document.js";
import type { LiteElement } from "@mathjax/src/cjs/adaptors/lite/Element.js";
import type { LiteText } from "@mathjax/src/cjs/adaptors/lite/Text.js";
import type { MmlNode } from "@mathjax/src/cjs/core/MmlTree/MmlNode.js";
import type ParseOptions from "@mathjax/src/cjs/input/tex/ParseOptions.js";
import { OctavoError } from "octavo";
import { isRecord } from "../../base/check.js";
import { once } from "../../base/lazy.js";
import { LIMITS } from "../../base/limits.js";
import { excess, fault } from "./fault.js";
import { loadMathJax } from "./library.js";
import { BUILT_IN, type Macros } from "./macros.js";
import { coreOutput } from "./output.js";
import { Watch } from "./watch.js";

const shared = once(() => {
  const { Configuration, MathtoolsConfiguration, MmlFactory } = loadMathJax();
  // The package's own set-up, which only serves \newtagform, keeps every parser alive in a global table.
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

/** As LaTeX does. What follows the command is then a plain group. */
function allowTextInText({ handlers }: ParseOptions): void {
  const commands = handlers.get(loadMathJax().HandlerType.MACRO);
  const read = commands.parse.bind(commands);
  commands.parse = (input) => input[1] === "text" || input[1] === "mbox" || read(input);
}

function explained(error: unknown, tex: string, offset: number): OctavoError {
  if (error instanceof OctavoError) return error;
  if (!isRecord(error) || typeof error.id !== "string" || typeof error.message !== "string")
    return fault(tex, offset, "The TeX cannot be read.", "check the command here, and its arguments.", error);
  if (error.id.startsWith("Max")) return excess(tex, offset, "formulaExpansion");
  const hint = error.id.startsWith("Undefined")
    ? [{ text: "check its spelling" }, { text: "define it in { macros }", option: "macros" }]
    : "correct the TeX here.";
  return fault(tex, offset, `${error.message.replace(/\.$/, "")}.`, hint);
}

export function parse(tex: string, display: boolean, macros: Macros) {
  const { HTMLMathItem, TeX } = loadMathJax();
  const { packages, factory } = shared();
  const input = new TeX<LiteElement, LiteText, LiteDocument>({
    packages,
    textmacros: { packages: ["text-base", "textcomp"] },
    macros: { ...BUILT_IN, ...macros },
    maxBuffer: LIMITS.formulaExpansion,
    maxMacros: LIMITS.formulaLength / 4,
    formatError: (_: unknown, error: unknown) => {
      throw error;
    },
  });
  input.setMmlFactory(factory);
  const { parseOptions } = input;
  const watch = new Watch(tex);
  watch.attach(parseOptions);
  const inText: ParseOptions = parseOptions.packageData.get("textmacros").parseOptions;
  allowTextInText(inText);
  watch.attach(inText);
  const item = new HTMLMathItem(tex.replace(/^\ufeff/, ""), input, display);
  let root: MmlNode;
  try {
    root = input.compile(item, coreOutput().document);
  } catch (error) {
    throw explained(error, tex, watch.placeOf(parseOptions.parser));
  }
  if (!display && parseOptions.tags.currentTag.tag)
    throw fault(tex, Math.max(0, tex.indexOf("\\tag")), "Only a block has a \\tag.", [
      { text: "add { block: true }", option: "block" },
    ]);
  item.root = root;
  return item;
}
