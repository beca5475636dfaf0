// Which elements there are, and what makes the nodes of each.
import { body, codeBlock, container, paragraph, quotation, rule, title } from "./blocks.js";
import { button, choice, embedded, gauge, input, mathLayout, textArea } from "./controls.js";
import type { Maker } from "./conversion.js";
import { drawing, picture } from "./images.js";
import { anchor, lineBreak, phrase, themedPhrase, wordBreak } from "./inline.js";
import { items } from "./lists.js";
import { grid } from "./tables.js";

const byName = (...groups: [names: string, maker: Maker][]) =>
  new Map(groups.flatMap(([names, maker]) => names.split(" ").map((name) => [name, maker] as const)));

export const BLOCKS = byName(
  ["html body", body],
  [
    "div section article main header footer nav aside address center form fieldset legend hgroup search dialog",
    container,
  ],
  ["figure figcaption caption details summary dl dt dd li thead tbody tfoot tr td th", container],
  ["p", paragraph],
  ["h1 h2 h3 h4 h5 h6", title],
  ["blockquote", quotation],
  ["pre listing xmp plaintext", codeBlock],
  ["hr", rule],
  ["ul ol menu dir", items],
  ["table", grid],
);

export const PHRASES = byName(
  ["span font u ins sub sup small big abbr acronym time data label output nobr noscript", phrase],
  ["bdi bdo ruby rb rt picture slot marquee blink q map", phrase],
  ["strong b", themedPhrase("strong")],
  ["em i cite dfn var", themedPhrase("emph")],
  ["s del strike", themedPhrase("strike")],
  ["mark", themedPhrase("highlight")],
  ["code kbd samp tt", themedPhrase("code")],
  ["a", anchor],
  ["br", lineBreak],
  ["wbr", wordBreak],
  ["img", picture],
  ["svg", drawing],
  ["input", input],
  ["textarea", textArea],
  ["button", button],
  ["mfrac msqrt mroot msup msub msubsup mover munder munderover mmultiscripts mtable menclose mphantom", mathLayout],
  ["meter progress", gauge],
  ["select", choice],
  ["iframe video audio embed object canvas oembed frame", embedded],
);
