// The HTML elements that we know, each with its converter. To support another element, add its name here.

import {
  convertBlockquote,
  convertBody,
  convertContainer,
  convertDivider,
  convertHeading,
  convertParagraph,
} from "./blocks.js";
import { convertCodeBlock } from "./code.js";
import {
  convertButton,
  convertEmbedded,
  convertInput,
  convertMathMl,
  convertMeter,
  convertSelect,
  convertTextArea,
  LAID_OUT_MATHML,
} from "./controls.js";
import type { ElementConverter } from "./conversion.js";
import { convertImage, convertSvg } from "./images.js";
import { convertInline, convertLineBreak, convertLink, convertWordBreak, themedInline } from "./inline.js";
import { convertList } from "./lists.js";
import { convertTable } from "./tables.js";

const byName = (...groups: [names: string, converter: ElementConverter][]) =>
  new Map(groups.flatMap(([names, converter]) => names.split(" ").map((name) => [name, converter] as const)));

export const BLOCK_ELEMENTS = byName(
  ["html body", convertBody],
  [
    "div section article main header footer nav aside address center form fieldset legend hgroup search dialog",
    convertContainer,
  ],
  ["figure figcaption caption details summary dl dt dd li thead tbody tfoot tr td th", convertContainer],
  ["p", convertParagraph],
  ["h1 h2 h3 h4 h5 h6", convertHeading],
  ["blockquote", convertBlockquote],
  ["pre listing xmp plaintext", convertCodeBlock],
  ["hr", convertDivider],
  ["ul ol menu dir", convertList],
  ["table", convertTable],
);

export const INLINE_ELEMENTS = byName(
  ["span font u ins sub sup small big abbr acronym time data label output nobr noscript", convertInline],
  ["bdi bdo ruby rb rt picture slot marquee blink q map", convertInline],
  ["strong b", themedInline("strong")],
  ["em i cite dfn var", themedInline("emph")],
  ["s del strike", themedInline("strike")],
  ["mark", themedInline("highlight")],
  ["code kbd samp tt", themedInline("code")],
  ["a", convertLink],
  ["br", convertLineBreak],
  ["wbr", convertWordBreak],
  ["img", convertImage],
  ["svg", convertSvg],
  ["input", convertInput],
  ["textarea", convertTextArea],
  ["button", convertButton],
  [LAID_OUT_MATHML, convertMathMl],
  ["meter progress", convertMeter],
  ["select", convertSelect],
  ["iframe video audio embed object canvas oembed frame", convertEmbedded],
);
