// Turns the LaTeX in a BibTeX field or a résumé into styled text: `Schr\"{o}dinger's \emph{cat}` gives "Schrödinger’s cat", with
// the last word in italics.
//
// No macro is defined or expanded, so one pass over the tokens is enough. A stack holds the style of each open group.
// An accent or a command such as \emph is kept pending until the letter or the group that it applies to arrives.

import type { SpanStyle } from "octavo";
import { addAccent, isAccent } from "./accents.js";

interface LatexRun {
  readonly text: string;
  readonly style: SpanStyle;
}

const NAMED_SYMBOLS = `
  ss:ß ae:æ AE:Æ oe:œ OE:Œ o:ø O:Ø aa:å AA:Å l:ł L:Ł i:ı j:ȷ dh:ð DH:Ð th:þ TH:Þ dj:đ DJ:Đ ng:ŋ NG:Ŋ
  TeX:TeX LaTeX:LaTeX LaTeXe:LaTeX2ε BibTeX:BibTeX S:§ P:¶ dag:† ddag:‡ pounds:£ euro:€ copyright:© slash:/ hyphen:-
  dots:… ldots:… cdots:… textellipsis:… textendash:– textemdash:— textquoteleft:‘ textquoteright:’ textquotesingle:'
  textquotedblleft:“ textquotedblright:” textquotedbl:" guillemotleft:« guillemotright:» guillemetleft:« guillemetright:»
  glqq:„ grqq:“ textexclamdown:¡ textquestiondown:¿ textregistered:® texttrademark:™ textcopyright:© textdegree:°
  textbackslash:\\ backslash:\\ textasciitilde:~ textasciicircum:^ textunderscore:_ textbar:| textless:< textgreater:>
  textbraceleft:{ textbraceright:} lbrace:{ rbrace:} textdollar:$ texteuro:€ textsterling:£ textsection:§ textbullet:•
  textmu:µ textpm:± texttimes:× textperiodcentered:· textampersand:&
  alpha:α beta:β gamma:γ delta:δ epsilon:ε varepsilon:ε zeta:ζ eta:η theta:θ vartheta:ϑ iota:ι kappa:κ lambda:λ mu:μ
  nu:ν xi:ξ pi:π rho:ρ sigma:σ tau:τ upsilon:υ phi:φ varphi:φ chi:χ psi:ψ omega:ω
  Gamma:Γ Delta:Δ Theta:Θ Lambda:Λ Xi:Ξ Pi:Π Sigma:Σ Upsilon:Υ Phi:Φ Psi:Ψ Omega:Ω
  times:× cdot:· pm:± div:÷ le:≤ leq:≤ ge:≥ geq:≥ ne:≠ neq:≠ approx:≈ sim:~ infty:∞ to:→ rightarrow:→ leftarrow:←
  leftrightarrow:↔ sqrt:√ sum:∑ prod:∏ int:∫ partial:∂ ell:ℓ circ:° prime:′ ast:* star:* mid:| lt:< gt:>
  log:log ln:ln exp:exp sin:sin cos:cos max:max min:min`;

const IGNORED_COMMANDS = `- / @ ! ( ) relax protect ensuremath mbox hbox text textnormal NoCaseChange nobreak allowbreak xspace
  unskip left right mathcal mathbb mathsf textsf sf mathnormal operatorname`;

const splitWords = (text: string) => text.trim().split(/\s+/);

/** The text that each command prints. */
const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...splitWords(NAMED_SYMBOLS).map(
    (pair) => [pair.slice(0, pair.indexOf(":")), pair.slice(pair.indexOf(":") + 1)] as const,
  ),
  ...splitWords(IGNORED_COMMANDS).map((name) => [name, ""] as const),
  ...Array.from("&%$#_{}|", (sign) => [sign, sign] as const),
  ...[" ", "\\", ";", ":", "quad", "space", "newblock"].map((name) => [name, " "] as const),
  [",", "\u00a0"],
]);

/** Each row has the commands that style their argument, those that style the rest of their group, and the style. */
const STYLES: readonly (readonly [string, string, SpanStyle])[] = [
  ["emph textit textsl mathit mkbibemph mkbibitalic", "em it itshape sl slshape", { style: "italic" }],
  ["textrm textup mathrm", "rm upshape normalfont", { style: "normal" }],
  ["textbf mathbf boldsymbol mkbibbold", "bf bfseries", { weight: "bold" }],
  ["textsc", "sc scshape", { smallCaps: true }],
  ["texttt mathtt", "tt ttfamily", { font: "monospace" }],
];

const SUPERSCRIPT: SpanStyle = { baseline: "super" };
const SUBSCRIPT: SpanStyle = { baseline: "sub" };

const ARGUMENT_STYLES: ReadonlyMap<string, SpanStyle> = new Map([
  ...STYLES.flatMap(([names, , style]) => splitWords(names).map((name) => [name, style] as const)),
  ["textsuperscript", SUPERSCRIPT],
  ["textsubscript", SUBSCRIPT],
]);

const GROUP_STYLES: ReadonlyMap<string, SpanStyle> = new Map(
  STYLES.flatMap(([, names, style]) => splitWords(names).map((name) => [name, style] as const)),
);

const LIGATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({ "---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "'": "’", "~": "\u00a0" }),
);

/**
 * Matches \url{…} (group 1), a command that is dropped with its argument, any other command (2 or 3), or a character.
 */
const TOKEN =
  /\\(?:url|path|nolinkurl) ?\{([^{}]*)\}|\\(?:noopsort|href) ?\{[^{}]*\}|\\([a-zA-Z]+) ?|\\(.)|---?|``|''|./gsu;

/** Removes the LaTeX escapes that some programs add to a URL, such as "\_". */
export const unescapeUrl = (text: string): string =>
  text
    .replace(/^\\url ?/, "")
    .replace(/\\textasciitilde ?|\\~/g, "~")
    .replace(/\\textunderscore ?/g, "_")
    .replace(/[{}]|\\(?=[_%&#$])/g, "")
    .trim();

interface LatexGroup {
  style: SpanStyle;
  /** Printed when the group ends, as the closing quote of \enquote{…} is. */
  readonly closingText: string;
}

class StyledTextBuilder {
  readonly runs: LatexRun[] = [];
  private group: LatexGroup = { style: {}, closingText: "" };
  private readonly outerGroups: LatexGroup[] = [];
  /** The accents and the style that apply to the next letter or group. */
  private pendingAccents: string[] = [];
  private pendingGroup: LatexGroup | undefined;
  isMath = false;

  private append(text: string, style = this.group.style): void {
    if (text === "") return;
    const letter = this.pendingAccents.reduceRight((base, accent) => addAccent(base, accent), text);
    const runStyle = this.pendingGroup?.style ?? style;
    const last = this.runs.at(-1);
    if (last?.style === runStyle) this.runs[this.runs.length - 1] = { text: last.text + letter, style: runStyle };
    else this.runs.push({ text: letter, style: runStyle });
    this.pendingAccents = [];
    this.pendingGroup = undefined;
  }

  private styleNextArgument(change: SpanStyle, closingText = ""): void {
    this.pendingGroup = { style: { ...(this.pendingGroup ?? this.group).style, ...change }, closingText };
  }

  private closeGroup(): void {
    // An accent over nothing, as in \~{}, prints the sign itself.
    this.append(this.pendingAccents.splice(0).join("") + this.group.closingText);
    this.group = this.outerGroups.pop() ?? this.group;
  }

  /** Returns whether the command is known. */
  addCommand(name: string): boolean {
    const [symbol, argumentStyle, groupStyle] = [SYMBOLS.get(name), ARGUMENT_STYLES.get(name), GROUP_STYLES.get(name)];
    if (name === "(" || name === ")") this.isMath = name === "(";
    else if (isAccent(name)) this.pendingAccents.push(name);
    else if (symbol !== undefined) this.append(symbol);
    else if (argumentStyle) this.styleNextArgument(argumentStyle);
    else if (groupStyle) this.group.style = { ...this.group.style, ...groupStyle };
    else if (name === "enquote" || name === "mkbibquote") {
      this.append("“");
      this.styleNextArgument({}, "”");
    } else return false;
    return true;
  }

  addCharacter(token: string): void {
    if (token === "{") {
      this.outerGroups.push(this.group);
      this.group = this.pendingGroup ?? { style: this.group.style, closingText: "" };
      this.pendingGroup = undefined;
    } else if (token === "}") this.closeGroup();
    else if (token === " " && this.pendingAccents.length > 0) return;
    else if (!this.isMath) this.append(LIGATURES.get(token) ?? token);
    else if (token === "^" || token === "_") this.styleNextArgument(token === "^" ? SUPERSCRIPT : SUBSCRIPT);
    else this.append(token === "-" ? "−" : token);
  }

  addText(text: string): void {
    this.append(text);
  }
}

/** These commands change the meaning of their argument, or hide it. */
const CHANGES_MEANING = /^(?:sout|st|cancel|phantom|cite\w*|ref|gls\w*|ac[slfp]?|symbol|char)$/;

/**
 * White space in `text` must be collapsed already. An unknown command prints only its argument, or prints as typed if
 * it has none. `isLoss` is true where the command does more than style its argument, as \floor{x} and \nicefrac{1}{2}
 * do.
 */
export function parseLatex(
  text: string,
  onUnknownCommand: (command: string, isLoss: boolean) => void,
): readonly LatexRun[] {
  const builder = new StyledTextBuilder();
  for (const { 0: token, 1: url, 2: word, 3: sign, index } of text.matchAll(TOKEN)) {
    const [name, end] = [word ?? sign, index + token.length];
    if (url !== undefined) builder.addText(unescapeUrl(url));
    else if (name !== undefined) {
      if (builder.addCommand(name)) {
        if (builder.isMath && token.endsWith(" ") && SYMBOLS.get(name) && text[index - 1] === " ") builder.addText(" ");
        continue;
      }
      const hasArgument = text[end] === "{" && text[end + 1] !== "}";
      const hasTwoArguments = /^\{(?:[^{}]|\{[^{}]*\})*\}\{[^}]/.test(text.slice(end, end + 200));
      onUnknownCommand(`\\${name}`, hasArgument && (builder.isMath || hasTwoArguments || CHANGES_MEANING.test(name)));
      if (!hasArgument) builder.addText(token);
    } else if (token === "$" && (builder.isMath || text.includes("$", end))) builder.isMath = !builder.isMath;
    else if (token.length === 1 || !token.startsWith("\\")) builder.addCharacter(token);
  }
  return builder.runs;
}
