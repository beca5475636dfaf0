// Parses BibTeX's syntax into entries and their fields, with each @string expanded. bibtex.ts interprets the fields.
//
// The parser is our own, since errors and limits need positions, and the parsers on npm that also read LaTeX do not
// suit a bundle: @retorquere/bibtex-parser brings a language model, biblatex-csl-converter is under the LGPL, and
// @citation-js/plugin-bibtex is a plug-in of a whole framework.

import { LIMITS, limitExceeded } from "../../../base/limits.js";
import type { Source } from "../../../data/source.js";

export interface BibtexField {
  /** The value, still in LaTeX. */
  readonly value: string;
  readonly offset: number;
  /** A name in the value that no @string defines. It stays in the value as typed. */
  readonly undefinedName: string | undefined;
  /** Whether the entry has this field a second time, with another value. */
  readonly isRepeated?: boolean;
}

export interface BibtexEntry {
  /** Such as "book". It is in lower case, as are the names of the fields. */
  readonly type: string;
  readonly key: string;
  readonly source: Source;
  readonly offset: number;
  readonly fields: ReadonlyMap<string, BibtexField>;
}

const NAME = /[^\s"#%'(),={}@]+/y;
const FIELD_HINT = "write each field as name = {value}, with a comma after it, and close the entry with a brace.";

export class BibtexParser {
  private position = 0;
  /** The length of the text with each @string expanded so far. */
  private expandedLength: number;

  /** `strings` holds the @string definitions. The files of one bibliography share them. */
  constructor(
    private readonly source: Source,
    private readonly strings: Map<string, string>,
  ) {
    this.expandedLength = source.text.length;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.source.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  /** Skips white space and comments, and returns the next character. */
  private peek(): string {
    while (this.match(/\s+|%.*/y));
    return this.source.text.charAt(this.position);
  }

  private accept(sign: string): boolean {
    const isNext = this.peek() === sign;
    if (isNext) this.position++;
    return isNext;
  }

  private failExpecting(what: string, hint = FIELD_HINT): never {
    const next = this.peek();
    throw this.source.errorAt(
      this.position,
      `Expected ${what}, but ${next ? `found "${next}"` : "the text ends"}.`,
      hint,
    );
  }

  /**
   * Reads from the opening brace, bracket or quote at the current position to its `closer`, and returns what is inside.
   */
  private readEnclosed(closer: string): string {
    const { text } = this.source;
    const start = this.position;
    for (let [index, depth] = [start + 1, 0]; index < text.length && depth >= 0; index++) {
      const char = text[index];
      if (char === closer && depth === 0 && (char !== '"' || text[index - 1] !== "\\")) {
        this.position = index + 1;
        return text.slice(start + 1, index);
      }
      if (char === "}") depth--;
      else if (char === "{" && ++depth > LIMITS.nesting)
        throw this.source.relocate(limitExceeded("nesting", "The depth of braces", "", "close or remove some."), index);
    }
    throw this.source.errorAt(start, `This ${text[start]} is never closed.`, "give each { in it a }, and close it.");
  }

  /**
   * A value is one or more pieces joined by "#". Each is in braces or quotes, or is a number or the name of an @string.
   */
  private readValue(): BibtexField {
    this.peek();
    const offset = this.position;
    let value = "";
    let undefinedName: string | undefined;
    do {
      const next = this.peek();
      if (next === "{" || next === '"') value += this.readEnclosed(next === "{" ? "}" : next);
      else {
        const name = this.match(NAME) ?? this.failExpecting("a value");
        const defined = this.strings.get(name.toLowerCase());
        if (defined === undefined && !/^\d/.test(name)) undefinedName ??= name;
        this.expandedLength += defined?.length ?? 0;
        if (this.expandedLength > LIMITS.markupLength) {
          const what = "The text's length, with each @string in place,";
          throw this.source.relocate(limitExceeded("markupLength", what, "", "repeat fewer of them."), offset);
        }
        value += defined ?? name;
      }
    } while (this.accept("#"));
    return { value, offset, undefinedName };
  }

  private readFields(closer: string, add: (name: string, field: BibtexField) => void): void {
    for (;;) {
      while (this.accept(","));
      if (this.accept(closer)) return;
      const name = this.match(NAME) ?? this.failExpecting(`a field or "${closer}"`);
      if (!this.accept("=")) this.failExpecting(`"=" after "${name.slice(0, 40)}"`);
      add(name.toLowerCase(), this.readValue());
      if (this.peek() !== "," && this.peek() !== closer) this.failExpecting(`"," or "${closer}"`);
    }
  }

  private readEntry(type: string, closer: string): BibtexEntry {
    this.peek();
    const offset = this.position;
    const key =
      this.match(closer === "}" ? /[^\s,{}]+/y : /[^\s,)]+/y) ?? this.failExpecting("a key", "give the entry one.");
    if (this.peek() !== "," && this.peek() !== closer)
      this.failExpecting('"," after the key', "start the entry with a key that has no spaces, and a comma.");
    const fields = new Map<string, BibtexField>();
    // As in BibTeX, the first of two fields with one name counts.
    this.readFields(closer, (name, field) => {
      const first = fields.get(name);
      if (!first?.value.trim()) fields.set(name, field);
      else if (field.value.trim() && field.value !== first.value) fields.set(name, { ...first, isRepeated: true });
    });
    return { type, key, source: this.source, offset, fields };
  }

  /** As in BibTeX, any text between entries is a comment. */
  readEntries(): BibtexEntry[] {
    const { text } = this.source;
    const entries: BibtexEntry[] = [];
    while (this.peek() !== "") {
      const start = this.position;
      const type = this.match(/@[ \t]*[a-z]+/iy)
        ?.slice(1)
        .trim()
        .toLowerCase();
      if (type === undefined) {
        this.match(/@?[^@%]*/y);
        continue;
      }
      const opener = this.peek();
      const closer = opener === "{" ? "}" : ")";
      if (opener !== "{" && opener !== "(") {
        if (type !== "comment" && (start === 0 || text[start - 1] === "\n")) this.failExpecting(`"{" after @${type}`);
      } else if (type === "comment" || type === "preamble") this.readEnclosed(closer);
      else {
        this.position++;
        if (type === "string") this.readFields(closer, (name, { value }) => this.strings.set(name, value));
        else entries.push(this.readEntry(type, closer));
      }
    }
    return entries;
  }
}
