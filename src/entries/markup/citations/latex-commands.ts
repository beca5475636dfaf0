// The commands of LaTeX that the fields of a bibliography use.
import type { SpanStyle } from "octavo";

const NAMED = `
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

const SILENT = `- / @ ! ( ) relax protect ensuremath mbox hbox text textnormal NoCaseChange nobreak allowbreak xspace
  unskip left right mathcal mathbb mathsf textsf sf mathnormal operatorname`;

const words = (text: string) => text.trim().split(/\s+/);

/** What each command prints. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...words(NAMED).map((pair) => [pair.slice(0, pair.indexOf(":")), pair.slice(pair.indexOf(":") + 1)] as const),
  ...words(SILENT).map((name) => [name, ""] as const),
  ...Array.from("&%$#_{}|", (sign) => [sign, sign] as const),
  ...[" ", "\\", ";", ":", "quad", "space", "newblock"].map((name) => [name, " "] as const),
  [",", "\u00a0"],
]);

/** The commands that style their argument, those that style the rest of their group, and the style. */
const STYLES: readonly (readonly [string, string, SpanStyle])[] = [
  ["emph textit textsl mathit mkbibemph mkbibitalic", "em it itshape sl slshape", { style: "italic" }],
  ["textrm textup mathrm", "rm upshape normalfont", { style: "normal" }],
  ["textbf mathbf boldsymbol mkbibbold", "bf bfseries", { weight: "bold" }],
  ["textsc", "sc scshape", { smallCaps: true }],
  ["texttt mathtt", "tt ttfamily", { font: "monospace" }],
];

export const RAISED: SpanStyle = { baseline: "super" };
export const LOWERED: SpanStyle = { baseline: "sub" };

export const OF_ARGUMENT: ReadonlyMap<string, SpanStyle> = new Map([
  ...STYLES.flatMap(([names, , style]) => words(names).map((name) => [name, style] as const)),
  ["textsuperscript", RAISED],
  ["textsubscript", LOWERED],
]);

export const OF_GROUP: ReadonlyMap<string, SpanStyle> = new Map(
  STYLES.flatMap(([, names, style]) => words(names).map((name) => [name, style] as const)),
);

export const LIGATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({ "---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "'": "’", "~": "\u00a0" }),
);
