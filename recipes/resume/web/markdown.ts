// A résumé as CommonMark.
import { type ComposedEntry, type ComposedSection, shortEntryText, splitHeading } from "../compose/entries.js";
import type { EntryLine } from "../compose/lists.js";
import type { ComposedResume } from "../compose/resume.js";
import { joinTexts, type RichText, type RichTextRun, rareStyleTags, richTextOf } from "../text/rich-text.js";

/** Escapes only what would be read as markup, so that "C#", "a_b" and "R&D" stay as they were typed. */
const escapeMarkdown = (text: string) =>
  text.replace(/[\\`*[\]<~]|(?<![a-z\d])_|_(?![a-z\d])|&(?=#?\w{1,32};|#?\w{0,32}$)|!$/gi, "\\$&");

const escapeLineStart = (line: string) =>
  line
    .replace(/^\s+/, "")
    .replace(/^[#>+=|:-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");

function codeSpan(text: string): string {
  const fence = "`".repeat(1 + Array.from(text.matchAll(/`+/g)).reduce((max, [run]) => Math.max(max, run.length), 0));
  const pad = /^`|`$/.test(text) ? " " : "";
  return fence + pad + text.replaceAll("\n", " ") + pad + fence;
}

const withTag = (within: string, tag: string | false | undefined) =>
  tag ? `<${tag}>${within}</${tag.split(" ")[0]}>` : within;

/**
 * Asterisks mean emphasis only next to spaces and punctuation, so HTML tags are used elsewhere. `before` and `after`
 * are the characters next to the run.
 */
function runMarkdown(run: RichTextRun, before: string, after: string): string {
  const { text, bold, italic, code, url } = run;
  const trimmed = text.trim();
  if (trimmed === "") return text;
  const [leadingSpace, trailingSpace] = [
    text.slice(0, text.length - text.trimStart().length),
    text.slice(text.trimEnd().length),
  ];
  const inner = rareStyleTags(run).reduce(withTag, code ? codeSpan(trimmed) : escapeMarkdown(trimmed));
  const linked = url
    ? `[${inner}](${url.replace(/[\s<>\\]/g, encodeURIComponent).replace(/[()]|&(?=#?\w{1,32};)/g, "\\$&")})`
    : inner;
  const canUseStars =
    /(^|[\s(])$/.test(before + leadingSpace) && /^([\s,.:;)]|$)/.test(trailingSpace + after) && !trimmed.includes("\n");
  const stars = "*".repeat((bold ? 2 : 0) + (italic ? 1 : 0));
  const tagged = [italic && "em", bold && "strong"].reduce(withTag, linked);
  return leadingSpace + (canUseStars ? stars + linked + stars : tagged) + trailingSpace;
}

const styleKey = (run: RichTextRun) => `${!run.bold} ${!run.italic} ${!run.code} ${run.url} ${rareStyleTags(run)}`;

function inlineMarkdown(richText: RichText): string {
  const runs: RichTextRun[] = [];
  for (const run of richText) {
    const last = runs.at(-1);
    if (last && styleKey(last) === styleKey(run)) runs[runs.length - 1] = { ...last, text: last.text + run.text };
    else runs.push(run);
  }
  const hasNoEmphasis = (run: RichTextRun | undefined) => !(run?.bold || run?.italic);
  // An emphasised neighbour counts as a letter ("x"), unless it has a space at that edge.
  const edgeCharacter = (run: RichTextRun | undefined, at: number) =>
    hasNoEmphasis(run) ? (run?.text.at(at) ?? "") : run?.text.at(at)?.trim() ? "x" : " ";
  return runs
    .map((run, index) => runMarkdown(run, edgeCharacter(runs[index - 1], -1), edgeCharacter(runs[index + 1], 0)))
    .join("");
}

const paragraph = (richText: RichText, indent = "") =>
  inlineMarkdown(richText)
    .split("\n")
    .map((line) => escapeLineStart(line.trimEnd()))
    .filter(Boolean)
    .join(`\\\n${indent}`);

const title = (level: number, richText: RichText) =>
  `${"#".repeat(level)} ${inlineMarkdown(richText)
    .replaceAll("\n", " ")
    .trim()
    .replace(/(?<=^|\s)#(?=#*$)/, "\\#")}`;

const listItem = (marker: string, richText: RichText, indent = "") =>
  indent + marker + paragraph(richText, indent + " ".repeat(marker.length));

function lineMarkdown(line: EntryLine): string {
  if (line.type !== "highlights") return paragraph(line.richText);
  return line.items.map(({ richText, depth }) => listItem("- ", richText, "  ".repeat(depth))).join("\n");
}

function entryMarkdown(entry: ComposedEntry): string[] {
  const { heading, lines, dateColumn } = splitHeading(entry);
  const dates = joinTexts(dateColumn, " · ").map((run) => ({ ...run, text: run.text.replaceAll("\n", " · ") }));
  return [
    heading.length > 0
      ? title(
          3,
          heading.map((run) => ({ ...run, bold: false })),
        )
      : "",
    paragraph(dates),
    ...lines.map(lineMarkdown),
  ];
}

function entriesMarkdown({ kind, entries }: ComposedSection): string[] {
  const list = (markerOf: (index: number) => string) => [
    entries.map((entry, index) => listItem(markerOf(index), shortEntryText(entry))).join("\n"),
  ];
  if (kind === "one_line" || kind === "bullet") return list(() => "- ");
  if (kind === "number") return list((index) => `${index + 1}. `);
  // Markdown's own lists only count up.
  if (kind === "reversed_number")
    return list((index) => `- ${entries.length - index}\\. `).map((items) => items.replace(/^ +/gm, "  "));
  return entries.flatMap(entryMarkdown);
}

export function markdownOf({ name, headline, contacts, sections, topNote }: ComposedResume): string {
  const contactItems = contacts.map(({ network, text, url }) =>
    listItem("- ", joinTexts([richTextOf(network), richTextOf(text, { url })], ": ")),
  );
  const blocks = [
    name.length > 0 ? title(1, name) : "",
    paragraph(headline),
    contactItems.join("\n"),
    ...sections.flatMap((section) => [title(2, richTextOf(section.title)), ...entriesMarkdown(section)]),
    paragraph(topNote),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
