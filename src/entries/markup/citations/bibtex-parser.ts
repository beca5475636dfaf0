// BibTeX's syntax: entries, and their fields with each @string in place. It is our own because the parsers on npm that
// also read LaTeX do not suit a bundle: @retorquere/bibtex-parser brings a language model, biblatex-csl-converter is
// under the LGPL, and @citation-js/plugin-bibtex is a plug-in of a whole framework. Errors and limits need places, too.

import { LIMITS, limitExceeded } from "../../../base/limits.js";
import type { Source } from "../../../data/source.js";

export interface Field {
  /** In LaTeX. */
  readonly value: string;
  readonly offset: number;
  /** A name in it that no @string defines, which then stands for itself. */
  readonly undefinedName: string | undefined;
  /** Whether a later field of this name says something else. */
  readonly isRepeated?: boolean;
}

export interface Entry {
  /** In lower case, as are the names of the fields. */
  readonly type: string;
  readonly key: string;
  readonly source: Source;
  readonly offset: number;
  readonly fields: ReadonlyMap<string, Field>;
}

const NAME = /[^\s"#%'(),={}@]+/y;
const FIELD_HINT = "write each field as name = {value}, with a comma after it, and close the entry with a brace.";

export class BibtexParser {
  private at = 0;
  private length: number;

  /** `strings` is shared by the files of one bibliography. */
  constructor(
    private readonly source: Source,
    private readonly strings: Map<string, string>,
  ) {
    this.length = source.text.length;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** The next character that is no space and in no comment. */
  private peek(): string {
    while (this.match(/\s+|%.*/y));
    return this.source.text.charAt(this.at);
  }

  private take(sign: string): boolean {
    const isThere = this.peek() === sign;
    if (isThere) this.at++;
    return isThere;
  }

  private expected(what: string, hint = FIELD_HINT): never {
    const next = this.peek();
    throw this.source.errorAt(this.at, `Expected ${what}, but ${next ? `found "${next}"` : "the text ends"}.`, hint);
  }

  /** What stands between the brace, bracket or quote that is next and its `closer`. */
  private enclosed(closer: string): string {
    const { text } = this.source;
    const start = this.at;
    for (let [at, depth] = [start + 1, 0]; at < text.length && depth >= 0; at++) {
      const char = text[at];
      if (char === closer && depth === 0 && (char !== '"' || text[at - 1] !== "\\")) {
        this.at = at + 1;
        return text.slice(start + 1, at);
      }
      if (char === "}") depth--;
      else if (char === "{" && ++depth > LIMITS.nesting)
        throw this.source.relocate(limitExceeded("nesting", "The depth of braces", "", "close or remove some."), at);
    }
    throw this.source.errorAt(start, `This ${text[start]} is never closed.`, "give each { in it a }, and close it.");
  }

  private value(): Field {
    this.peek();
    const offset = this.at;
    let value = "";
    let undefinedName: string | undefined;
    do {
      const next = this.peek();
      if (next === "{" || next === '"') value += this.enclosed(next === "{" ? "}" : next);
      else {
        const name = this.match(NAME) ?? this.expected("a value");
        const defined = this.strings.get(name.toLowerCase());
        if (defined === undefined && !/^\d/.test(name)) undefinedName ??= name;
        this.length += defined?.length ?? 0;
        if (this.length > LIMITS.markupLength) {
          const what = "The text's length, with each @string in place,";
          throw this.source.relocate(limitExceeded("markupLength", what, "", "repeat fewer of them."), offset);
        }
        value += defined ?? name;
      }
    } while (this.take("#"));
    return { value, offset, undefinedName };
  }

  private fields(closer: string, add: (name: string, field: Field) => void): void {
    for (;;) {
      while (this.take(","));
      if (this.take(closer)) return;
      const name = this.match(NAME) ?? this.expected(`a field or "${closer}"`);
      if (!this.take("=")) this.expected(`"=" after "${name.slice(0, 40)}"`);
      add(name.toLowerCase(), this.value());
      if (this.peek() !== "," && this.peek() !== closer) this.expected(`"," or "${closer}"`);
    }
  }

  private entry(type: string, closer: string): Entry {
    this.peek();
    const offset = this.at;
    const key =
      this.match(closer === "}" ? /[^\s,{}]+/y : /[^\s,)]+/y) ?? this.expected("a key", "give the entry one.");
    if (this.peek() !== "," && this.peek() !== closer)
      this.expected('"," after the key', "start the entry with a key that has no spaces, and a comma.");
    const fields = new Map<string, Field>();
    // As in BibTeX, the first of two fields with one name counts.
    this.fields(closer, (name, field) => {
      const first = fields.get(name);
      if (!first?.value.trim()) fields.set(name, field);
      else if (field.value.trim() && field.value !== first.value) fields.set(name, { ...first, isRepeated: true });
    });
    return { type, key, source: this.source, offset, fields };
  }

  /** All that stands between entries is a comment. */
  entries(): Entry[] {
    const { text } = this.source;
    const entries: Entry[] = [];
    while (this.peek() !== "") {
      const start = this.at;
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
        if (type !== "comment" && (start === 0 || text[start - 1] === "\n")) this.expected(`"{" after @${type}`);
      } else if (type === "comment" || type === "preamble") this.enclosed(closer);
      else {
        this.at++;
        if (type === "string") this.fields(closer, (name, { value }) => this.strings.set(name, value));
        else entries.push(this.entry(type, closer));
      }
    }
    return entries;
  }
}
