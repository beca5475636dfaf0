// Parses Markdown into our tree of elements. markdown-it gives a flat list of tokens, in which each element has an
// opening and a closing token. `TreeBuilder` nests them, and finds the place of each in the source.

import type { Token } from "markdown-it";
import { withoutTerminalCodes } from "../../../base/debris.js";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupSettings } from "../options.js";
import {
  append,
  MAX_NESTING,
  type MarkdownExtension,
  type MarkupElement,
  type MarkupTree,
  makeElement,
  tooDeepError,
} from "../tree.js";
import { parseCitation } from "./citations.js";
import { joinUnspacedLines, mayHaveCjk } from "./cjk.js";
import { applyConventions, parseDirective } from "./conventions.js";
import { mayHaveShortCodes, replaceShortCodes } from "./emoji.js";
import { cjkMarkdownParser, markdownParser } from "./markdown-it.js";
import { RAW_HTML, reparseWithHtml } from "./raw-html.js";

const attributesOf = ({ attrs }: Token) =>
  attrs ? Object.fromEntries(attrs.map(([name, value]) => [name, String(value)])) : {};

const altTextOf = (tokens: readonly Token[] | null): string =>
  (tokens ?? [])
    .map((token) => (token.children ? altTextOf(token.children) : token.type.endsWith("break") ? " " : token.content))
    .join("");

const MAX_SEARCH_DISTANCE = 5000;
/** Text that was probably meant as syntax: the mark of an undefined footnote, "$$", or "#" and a no-break space. */
const UNPARSED_SYNTAX = /\[\^[\w-]{1,30}\]|\$\$(?![$\d\s]*$)|^#{1,6}\u00a0/;

class TreeBuilder {
  readonly root = makeElement("div", {}, 0);
  readonly footnotes = new Map<string, MarkupElement>();
  /** Which of the root and the footnotes hold raw HTML, and so must be parsed again. */
  readonly rootsWithHtml = new Set<MarkupElement>();
  private readonly openElements = [this.root];
  /** Where the current block starts and ends in the source. */
  private blockStart = 0;
  private blockEnd = 0;
  /** Where the next search in the block starts. */
  private cursor = 0;
  private lastFootnoteOffset = -1;

  constructor(
    private readonly source: Source,
    private readonly firstLine: number,
    private readonly breaks: boolean,
    private readonly hasFormulas: boolean,
    private readonly diagnostics: MarkupDiagnostics,
  ) {}

  private add<T extends MarkupElement | string>(child: T): T {
    return append(this.openElements.at(-1) ?? this.root, child);
  }

  /** markdown-it gives no positions inside a block, so we take the next occurrence of the text as its position. */
  private findInBlock(sourceText: string): number {
    const found = this.source.text
      .slice(this.cursor, Math.min(this.blockEnd, this.cursor + MAX_SEARCH_DISTANCE))
      .indexOf(sourceText.split("\n", 1)[0] ?? "");
    if (found < 0) return this.blockStart;
    this.cursor += found + 1;
    return this.cursor - 1;
  }

  private addExtension(extension: MarkdownExtension, sourceText: string, opening = ""): void {
    const offset = this.findInBlock(opening + sourceText);
    this.add(
      makeElement("span", {}, offset === this.blockStart ? offset : offset + opening.length, sourceText, extension),
    );
  }

  private addText(text: string): void {
    const [unparsed] = UNPARSED_SYNTAX.exec(text) ?? [];
    if (unparsed?.startsWith("["))
      this.diagnostics.add(
        this.findInBlock(unparsed),
        "warning",
        "unsupported_element",
        `The footnote ${unparsed} has no text, so it is printed as typed.`,
      );
    else if (unparsed?.startsWith("#"))
      this.diagnostics.add(
        this.blockStart,
        "warning",
        "unsupported_element",
        "A no-break space follows the #, so this is no heading.",
      );
    else if (unparsed && !this.hasFormulas)
      this.diagnostics.add(
        this.findInBlock(unparsed),
        "info",
        "unsupported_element",
        "Formulas are printed as typed, without the option math.",
      );
    this.add(text);
  }

  private enter(element: MarkupElement): void {
    if (this.openElements.push(element) > MAX_NESTING) throw tooDeepError(this.source, this.blockStart);
  }

  private enterFootnote(label: string): void {
    // The plug-in gives a footnote no line, so we search for the next definition with this label.
    const sourceText = `[^${label}]:`;
    const found = this.source.text.indexOf(sourceText, Math.max(this.blockStart, this.lastFootnoteOffset + 1));
    this.lastFootnoteOffset = found < 0 ? this.lastFootnoteOffset : found;
    const footnote = makeElement("aside", {}, found < 0 ? this.blockStart : found);
    const hint = "give it another label, and mark it in the text.";
    if (this.footnotes.has(label))
      this.diagnostics.addLoss(footnote, "left_out", `A second footnote [^${label}] is left out.`, hint);
    else this.footnotes.set(label, footnote);
    this.enter(footnote);
  }

  private addRawHtml({ content, block }: Token): void {
    append(
      this.add(
        makeElement(RAW_HTML, {}, block ? this.blockStart : this.findInBlock(content), block ? undefined : content),
      ),
      content,
    );
    this.rootsWithHtml.add(this.openElements.findLast(({ parent }) => !parent) ?? this.root);
  }

  private addLeaf(token: Token): void {
    const { type, content, meta } = token;
    const offset = this.blockStart;
    const label = typeof meta?.label === "string" ? meta.label : undefined;
    const citation = type === "citation" && parseCitation(content);
    const directive = type.startsWith("html_") && parseDirective(content);
    if (type === "text") this.addText(content);
    // An escaped colon is an element of its own, so that it is never part of an emoji's short code.
    else if (type === "text_special" && content === ":") append(this.add(makeElement("span", {}, offset)), content);
    else if (type === "inline") this.read(token.children ?? []);
    else if (type === "softbreak" && !this.breaks) this.add("\n");
    else if (type === "code_inline") append(this.add(makeElement("code", { "data-verbatim": "" }, offset)), content);
    else if (type === "fence" || type === "code_block") {
      const language = /\S+/.exec(markdownParser().utils.unescapeAll(token.info))?.[0];
      append(
        append(this.add(makeElement("pre", { "data-language": language }, offset)), makeElement("code", {}, offset)),
        content,
      );
    } else if (type === "image") {
      const attributes: MarkupElement["attributes"] = attributesOf(token);
      this.add(
        makeElement("img", { ...attributes, alt: altTextOf(token.children) }, this.findInBlock(`![${content}]`)),
      );
    } else if (type === "formula")
      this.addExtension(
        { kind: "formula", tex: content, block: token.markup === "$$", label },
        content,
        token.block ? "" : token.markup,
      );
    else if (type === "footnote_ref") this.addExtension({ kind: "footnote", label: label ?? "" }, `[^${label}]`);
    else if (citation) this.addExtension({ kind: "citation", citation }, content);
    else if (directive) this.addExtension(directive, content);
    else if (type.startsWith("html_")) this.addRawHtml(token);
    else if (token.tag !== "") this.add(makeElement(token.tag, {}, offset));
    else this.add(content);
  }

  read(tokens: readonly Token[]): void {
    for (const token of tokens) {
      if (token.map) {
        this.cursor = this.blockStart = this.source.lineStart(this.firstLine + token.map[0]);
        this.blockEnd = this.source.lineStart(this.firstLine + token.map[1]);
      }
      if (token.hidden) continue;
      if (token.meta?.isOverfull) {
        const message = `The row on line ${this.source.positionAt(this.blockStart).line} has too many cells, so the rest join its last.`;
        this.diagnostics.addLoss(
          this.blockStart,
          "unsupported_element",
          message,
          'write "\\|" for a bar in a cell, or add a column to the header.',
        );
      }
      if (token.type === "footnote_reference_open") this.enterFootnote(String(token.meta?.label));
      else if (token.nesting === 1) {
        const attributes: MarkupElement["attributes"] = attributesOf(token);
        this.enter(this.add(makeElement(token.tag, attributes, this.blockStart, attributes.href)));
      } else if (token.nesting === 0) this.addLeaf(token);
      else {
        const element = this.openElements.pop();
        if (element) applyConventions(element);
      }
    }
  }
}

/** Parses the source from the offset `start`, which must be the start of a line. */
export function parseMarkdown(
  source: Source,
  start: number,
  { math, breaks, emoji, values }: MarkupSettings,
  diagnostics: MarkupDiagnostics,
): MarkupTree {
  const builder = new TreeBuilder(source, source.positionAt(start).line - 1, breaks, math !== undefined, diagnostics);
  // A terminal's codes have brackets and addresses in them, which Markdown would take apart.
  const text = withoutTerminalCodes(source.text.slice(start));
  const hasCjk = mayHaveCjk(text);
  const tokens = (hasCjk ? cjkMarkdownParser() : markdownParser()).parse(text, { hasFormulas: math !== undefined });
  if (!breaks && (hasCjk || !values.isEmpty))
    for (const token of tokens) token.children &&= joinUnspacedLines(token.children, values);
  builder.read(tokens);
  const hasShortCodes = emoji && mayHaveShortCodes(text);
  const finish = (element: MarkupElement) => {
    const parsed = builder.rootsWithHtml.has(element) ? reparseWithHtml(element, source, diagnostics) : element;
    if (hasShortCodes) replaceShortCodes(parsed);
    return parsed;
  };
  return {
    root: finish(builder.root),
    footnotes: new Map(Array.from(builder.footnotes, ([label, footnote]) => [label, finish(footnote)])),
    isMarkdown: true,
  };
}
