// A résumé as one HTML page that needs no other file.

import { encodeBase64 } from "../base64.js";
import {
  buildNestedList,
  type ComposedEntry,
  type ComposedSection,
  hasShortEntries,
  shortEntryText,
  splitHeading,
} from "../compose/entries.js";
import type { EntryLine } from "../compose/lists.js";
import { type ComposedResume, isInSidebar } from "../compose/resume.js";
import type { Contact, EntryKind } from "../cv.js";
import { iconSvg } from "../icons.js";
import { joinTexts, type RichText, type RichTextRun, rareStyleTags, textOf } from "../text/rich-text.js";
import { styleSheet } from "./style-sheet.js";

const ENTITIES = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }));
const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (sign) => ENTITIES.get(sign) ?? sign);

/** Returns "" if there is no content. `tag` may include attributes, as in `p class="when"`. */
const element = (tag: string, content: string) => content && `<${tag}>${content}</${tag.split(" ")[0]}>`;
const joinLines = (...all: readonly (string | readonly string[])[]) => all.flat().filter(Boolean).join("\n");

function runHtml(run: RichTextRun): string {
  const { text, bold, italic, code, url } = run;
  const tags = [code && "code", italic && "em", bold && "strong", url && text.trim() && `a href="${escapeHtml(url)}"`];
  return [...rareStyleTags(run), ...tags].reduce<string>(
    (content, tag) => (tag ? element(tag, content) : content),
    escapeHtml(text).replaceAll("\n", "<br>"),
  );
}

const inlineHtml = (richText: RichText) => richText.map(runHtml).join("");
const listHtml = (tag: string, items: readonly string[]) =>
  element(tag, joinLines(items.map((item) => element("li", item))));

function lineHtml(line: EntryLine): string {
  if (line.type !== "highlights") return element("p", inlineHtml(line.richText));
  return buildNestedList<string>(line.items, (items) =>
    listHtml(
      "ul",
      items.map(([richText, nested = ""]) => inlineHtml(richText) + nested),
    ),
  );
}

function entryHtml(entry: ComposedEntry, level: number): string {
  const { heading, lines, dateColumn } = splitHeading(entry);
  const text = lines.map((line) => lineHtml(line));
  return element(
    "article",
    joinLines(
      element(`h${level}`, inlineHtml(heading)),
      element('p class="when"', inlineHtml(joinTexts(dateColumn, "\n"))),
      element("div", joinLines(text)),
    ),
  );
}

const LIST_TAGS = new Map<EntryKind, string>([
  ["bullet", "ul"],
  ["number", "ol"],
  ["reversed_number", "ol reversed"],
]);

function entriesHtml(section: ComposedSection, level: number): string {
  if (!hasShortEntries(section)) return joinLines(section.entries.map((entry) => entryHtml(entry, level)));
  if (section.kind === "text") return joinLines(section.entries.flatMap(({ lines }) => lines.map(lineHtml)));
  const items = section.entries.map((entry) => inlineHtml(shortEntryText(entry)));
  const tag = LIST_TAGS.get(section.kind);
  return tag ? listHtml(tag, items) : joinLines(items.map((item) => element("p", item)));
}

function sectionHtml(section: ComposedSection, level: number): string {
  const title = element(`h${level} class="title"`, escapeHtml(section.title));
  return element("section", joinLines(title, entriesHtml(section, level + 1)));
}

const FORMAT_BY_FIRST_BYTE: Readonly<Record<number, string>> = { 255: "jpeg", 82: "webp", 71: "gif" };

function photoHtml({ photo, name }: ComposedResume): string {
  if (!photo) return "";
  const base64 = encodeBase64(photo.data);
  return `<img src="data:image/${FORMAT_BY_FIRST_BYTE[photo.data[0] ?? 0] ?? "png"};base64,${base64}" alt="${escapeHtml(textOf(name))}">`;
}

export function htmlOf(resume: ComposedResume): string {
  const { settings, title, name, headline, contacts, sections, topNote } = resume;
  const { show_icons, hyperlink } = settings.design.header.connections;
  const contactHtml = ({ icon, text, url, network }: Contact) => {
    const iconHtml = show_icons
      ? iconSvg(icon, network ? ` role="img" aria-label="${escapeHtml(network)}"` : ' aria-hidden="true"')
      : "";
    return (
      iconHtml +
      element(
        "bdi",
        runHtml({ text: network && !show_icons ? `${network}: ${text}` : text, url: hyperlink ? url : undefined }),
      )
    );
  };
  const header = joinLines(
    element("h1", inlineHtml(name) || escapeHtml(title)),
    element('p class="headline"', inlineHtml(headline)),
    listHtml('ul class="contacts"', contacts.map(contactHtml)),
  );
  const sectionsHtml = (inSidebar: boolean) =>
    joinLines(
      sections
        .filter((section) => isInSidebar(section, settings) === inSidebar)
        .map((section) => sectionHtml(section, 2)),
    );
  return `<!doctype html>
<html lang="${escapeHtml(settings.locale.tag)}" dir="${settings.locale.rtl ? "rtl" : "ltr"}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>
${styleSheet(settings)}
</style>
</head>
<body>
${joinLines(element("header", joinLines(photoHtml(resume), element("div", header))), `<main>${sectionsHtml(false)}</main>`, element("aside", sectionsHtml(true)), element("footer", inlineHtml(topNote)))}
</body>
</html>
`;
}
