// The library's flat tokens to elements.
import type { Token } from "markdown-it";
import type { Source } from "../../../data/source.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupSettings } from "../options.js";
import {
  append,
  DEEPEST,
  type MarkdownExtension,
  type MarkupElement,
  type MarkupTree,
  makeElement,
  tooDeepError,
} from "../tree.js";
import { readCitation } from "./citations.js";
import { applyConventions, directiveOf } from "./conventions.js";
import { markdownParser } from "./library.js";
import { RAW, withHtml } from "./raw-html.js";

const attributesOf = ({ attrs }: Token) =>
  attrs ? Object.fromEntries(attrs.map(([name, value]) => [name, String(value)])) : {};

const altOf = (tokens: readonly Token[] | null): string =>
  (tokens ?? [])
    .map((token) => (token.children ? altOf(token.children) : token.type.endsWith("break") ? " " : token.content))
    .join("");

const FURTHEST = 5000;
const STRAY = /\[\^[\w-]{1,30}\]|\$\$(?![$\d\s]*$)|^#{1,6}\u00a0/;

class Builder {
  readonly root = makeElement("div", {}, 0);
  readonly notes = new Map<string, MarkupElement>();
  /** The root and notes that hold some HTML. */
  readonly mixed = new Set<MarkupElement>();
  private readonly open = [this.root];
  private at = 0;
  /** Where the block ends, and how far into it the last search got. */
  private end = 0;
  private cursor = 0;
  private lastNote = -1;

  constructor(
    private readonly source: Source,
    private readonly firstLine: number,
    private readonly breaks: boolean,
    private readonly hasFormulas: boolean,
    private readonly remarks: MarkupDiagnostics,
  ) {}

  private add<T extends MarkupElement | string>(child: T): T {
    return append(this.open.at(-1) ?? this.root, child);
  }

  /** The library gives no places inside a block, so the next of this text is taken for its place. */
  private find(typed: string): number {
    const found = this.source.text
      .slice(this.cursor, Math.min(this.end, this.cursor + FURTHEST))
      .indexOf(typed.split("\n", 1)[0] ?? "");
    if (found < 0) return this.at;
    this.cursor += found + 1;
    return this.cursor - 1;
  }

  private addAtom(atom: MarkdownExtension, typed: string, opening = ""): void {
    const at = this.find(opening + typed);
    this.add(makeElement("span", {}, at === this.at ? at : at + opening.length, typed, atom));
  }

  private addText(text: string): void {
    const [stray] = STRAY.exec(text) ?? [];
    if (stray?.startsWith("["))
      this.remarks.add(
        this.find(stray),
        "warning",
        "unsupported_element",
        `The footnote ${stray} has no text, so it is printed as typed.`,
      );
    else if (stray?.startsWith("#"))
      this.remarks.add(
        this.at,
        "warning",
        "unsupported_element",
        "A no-break space follows the #, so this is no heading.",
      );
    else if (stray && !this.hasFormulas)
      this.remarks.add(
        this.find(stray),
        "info",
        "unsupported_element",
        "Formulas are printed as typed, without the option math.",
      );
    this.add(text);
  }

  private enter(element: MarkupElement): void {
    if (this.open.push(element) > DEEPEST) throw tooDeepError(this.source, this.at);
  }

  private enterNote(label: string): void {
    // The library gives a footnote no line, so it is the next one of this label.
    const typed = `[^${label}]:`;
    const found = this.source.text.indexOf(typed, Math.max(this.at, this.lastNote + 1));
    this.lastNote = found < 0 ? this.lastNote : found;
    const note = makeElement("aside", {}, found < 0 ? this.at : found);
    const hint = "give it another label, and mark it in the text.";
    if (this.notes.has(label))
      this.remarks.addLoss(note, "left_out", `A second footnote [^${label}] is left out.`, hint);
    else this.notes.set(label, note);
    this.enter(note);
  }

  private addRaw({ content, block }: Token): void {
    append(this.add(makeElement(RAW, {}, block ? this.at : this.find(content), block ? undefined : content)), content);
    this.mixed.add(this.open.findLast(({ parent }) => !parent) ?? this.root);
  }

  private addLeaf(token: Token): void {
    const { type, content, meta } = token;
    const { at } = this;
    const label = typeof meta?.label === "string" ? meta.label : undefined;
    const citation = type === "citation" && readCitation(content);
    const directive = type.startsWith("html_") && directiveOf(content);
    if (type === "text") this.addText(content);
    else if (type === "inline") this.read(token.children ?? []);
    else if (type === "softbreak" && !this.breaks) this.add("\n");
    else if (type === "code_inline") append(this.add(makeElement("code", { "data-verbatim": "" }, at)), content);
    else if (type === "fence" || type === "code_block") {
      const language = /\S+/.exec(markdownParser().utils.unescapeAll(token.info))?.[0];
      append(
        append(this.add(makeElement("pre", { "data-language": language }, at)), makeElement("code", {}, at)),
        content,
      );
    } else if (type === "image") {
      const attributes: MarkupElement["attributes"] = attributesOf(token);
      this.add(makeElement("img", { ...attributes, alt: altOf(token.children) }, this.find(`![${content}]`)));
    } else if (type === "formula")
      this.addAtom(
        { kind: "formula", tex: content, block: token.markup === "$$", label },
        content,
        token.block ? "" : token.markup,
      );
    else if (type === "footnote_ref") this.addAtom({ kind: "footnote", label: label ?? "" }, `[^${label}]`);
    else if (citation) this.addAtom({ kind: "citation", citation }, content);
    else if (directive) this.addAtom(directive, content);
    else if (type.startsWith("html_")) this.addRaw(token);
    else if (token.tag !== "") this.add(makeElement(token.tag, {}, at));
    else this.add(content);
  }

  read(tokens: readonly Token[]): void {
    for (const token of tokens) {
      if (token.map) {
        this.cursor = this.at = this.source.lineStart(this.firstLine + token.map[0]);
        this.end = this.source.lineStart(this.firstLine + token.map[1]);
      }
      if (token.hidden) continue;
      if (token.meta?.isOverfull) {
        const message = `The row on line ${this.source.positionAt(this.at).line} has too many cells, so the rest join its last.`;
        this.remarks.addLoss(
          this.at,
          "unsupported_element",
          message,
          'write "\\|" for a bar in a cell, or add a column to the header.',
        );
      }
      if (token.type === "footnote_reference_open") this.enterNote(String(token.meta?.label));
      else if (token.nesting === 1) {
        const attributes: MarkupElement["attributes"] = attributesOf(token);
        this.enter(this.add(makeElement(token.tag, attributes, this.at, attributes.href)));
      } else if (token.nesting === 0) this.addLeaf(token);
      else {
        const element = this.open.pop();
        if (element) applyConventions(element);
      }
    }
  }
}

/** Of the source from `start` on, which is the start of a line. */
export function parseMarkdown(
  source: Source,
  start: number,
  { math, breaks }: MarkupSettings,
  remarks: MarkupDiagnostics,
): MarkupTree {
  const builder = new Builder(source, source.positionAt(start).line - 1, breaks, math !== undefined, remarks);
  builder.read(markdownParser().parse(source.text.slice(start), { hasFormulas: math !== undefined }));
  const whole = (element: MarkupElement) => (builder.mixed.has(element) ? withHtml(element, source, remarks) : element);
  return {
    root: whole(builder.root),
    footnotes: new Map(Array.from(builder.notes, ([label, note]) => [label, whole(note)])),
    isMarkdown: true,
  };
}
