// Finds web and e-mail addresses in plain text, and makes links of them. A link is always http, https or mailto.
import { type Content, type InlineContent, link, span, type TextStyle, text } from "octavo";
import { HAS_RTL_LETTER } from "./bidi.js";
import type { RecipeContext } from "./context.js";

const LETTER = "a-z\\d\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u024f";
/** Spaces, quotes, dashes, Arabic punctuation, and the scripts that put no space after an address. */
const ENDS_URL =
  '\\s<>"`|\\\\«»\\u060c\\u061b\\u061f\\u0e00-\\u0eff\\u200b-\\u206f\\u3000-\\u9fff\\uac00-\\ud7af\\uff00-\\uffef';
const WEB = `(?<![${LETTER}@/-])(?:https?://|(?<!\\.)www\\.)[^${ENDS_URL}]+`;
/** It starts only where a word does, and each repetition has a limit, so the search takes linear time. */
const EMAIL =
  `(?<![${LETTER}_.+%=&@/-]|[${LETTER}]['’])[${LETTER}_][${LETTER}_.+'-]{0,63}` +
  `@(?:[${LETTER}-]{1,63}\\.){1,8}[a-z]{2,24}(?![${LETTER}@-]|\\.[${LETTER}])`;
const ADDRESS = `(${EMAIL})|${WEB}`;

/** Whether the text is an http or https URL. One with a user name is not, since that can pass for the host. */
export const isWebAddress = (url: string): boolean =>
  /^https?:\/\/(?:[^\s/?#@:\\<>"[\].][^\s/?#@:\\<>"[\]]*|\[[\da-f:]+\])(?::\d{1,5})?(?:[/?#]\S*)?$/i.test(url);

/** Cuts off what belongs to the sentence: a bracket that was opened before the address, and punctuation at the end. */
function withoutPunctuation(candidate: string): string {
  let [depth, end] = [0, 0];
  for (let index = 0; index < candidate.length; index++) {
    const character = candidate.charAt(index);
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character) && --depth < 0) break;
    else if (!".,;:!?'*".includes(character)) end = index + 1;
  }
  return candidate.slice(0, end);
}

/** A link that shows an address. It reads from left to right in any text. */
export function addressLink(target: string, shown: string, isAmongRtl: boolean): InlineContent {
  return link(target, shown, isAmongRtl ? { direction: "ltr" } : undefined);
}

function withLinks(line: string, isAmongRtl: boolean): InlineContent {
  const pieces: InlineContent[] = [];
  let end = 0;
  for (const { 0: candidate, 1: email, index } of line.matchAll(new RegExp(ADDRESS, "gi"))) {
    const shown = email ?? withoutPunctuation(candidate);
    const url = /^www\./i.test(shown) ? `https://${shown}` : shown;
    if (!email && !isWebAddress(url)) continue;
    pieces.push(line.slice(end, index), addressLink(email ? `mailto:${email}` : url, shown, isAmongRtl));
    end = index + shown.length;
  }
  return [pieces, line.slice(end)];
}

/** Like `context.paragraph`, but web and e-mail addresses in the text are links. */
export function linkedParagraph(value: string | null | undefined, context: RecipeContext, style?: TextStyle): Content {
  if (!value || !/@|:\/\/|www\./i.test(value)) return context.paragraph(value, style);
  if (!context.rtl && !HAS_RTL_LETTER.test(value)) return text(withLinks(value, false), style);
  const lines = value.split(/\r\n|[\r\n]/).map((line) => span(withLinks(line, true), { direction: "auto" }));
  return text(
    lines.map((line, index) => [index > 0 && "\n", line]),
    style,
  );
}
