// Parses the syntax that PDF files, content streams and CMaps share (ISO 32000, 7.2 and 7.3). The input is a string
// with one character for each byte.
//
// pdf-lib's parser is not used, because it cannot read content streams, prints warnings, and keeps every name that it
// has seen in a global pool for ever.

/** A fault in the file. Its message ends the sentence "The PDF cannot be read:". */
export class MalformedPdfError extends Error {}

export class ParsedRef {
  constructor(readonly id: number) {}
}

/** A string, with one character for each byte. */
export class ParsedString {
  constructor(readonly bytes: string) {}
}

export class Operator {
  constructor(readonly name: string) {}
}

export class ParsedDict extends Map<string, ParsedValue> {
  /** A stream's bytes, still encoded. */
  data: Buffer | undefined;
}

/** A PDF object. A JavaScript string stands for a PDF name, such as /Type. */
export type ParsedValue = null | boolean | number | string | ParsedString | ParsedRef | ParsedDict | ParsedValue[];

const MAX_NESTING = 100;
/** The largest real number that a PDF may hold (Annex C). */
const MAX_REAL = 3.403e38;
const SPACE = /[\0\t\n\f\r ]*/y;
const COMMENT = /[^\r\n]*/y;
const WORD = /[^\0\t\n\f\r ()<>[\]{}/%]*/y;
const REST_OF_REF = /\s+\d{1,5}\s+R(?![A-Za-z])/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

function unescapeString(source: string): string {
  return source.replace(/\\(?:([0-7]{1,3})|\r\n?|\n|(.))/gs, (_, octal?: string, other = "") =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8) & 255) : (ESCAPES[other] ?? other),
  );
}

export class PdfScanner {
  constructor(
    readonly source: string,
    public at = 0,
  ) {}

  /** Moves past a sticky pattern, and returns what it matched. */
  take(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at);
    if (pattern.test(this.source)) this.at = pattern.lastIndex;
    return this.source.slice(start, this.at);
  }

  /**
   * Reads the next object or operator, or returns undefined at the end. A closing bracket is returned as an operator.
   */
  next(depth = 0): ParsedValue | Operator | undefined {
    if (depth > MAX_NESTING) throw new MalformedPdfError("its objects are nested too deeply");
    for (this.take(SPACE); this.source[this.at] === "%"; this.take(SPACE)) this.take(COMMENT);
    const word = this.take(WORD);
    if (word) return this.parseWord(word);
    const first = this.source[this.at++];
    if (first === undefined) return undefined;
    if (first === "/")
      return this.take(WORD).replace(/#([\da-f]{2})/gi, (_, readHexString) =>
        String.fromCharCode(Number.parseInt(readHexString, 16)),
      );
    if (first === "(") return this.readLiteralString();
    if (first === "[") return this.readUntil("]", depth);
    if ((first === "<" || first === ">") && this.source[this.at] === first) {
      this.at++;
      return first === "<" ? dictOf(this.readUntil(">>", depth)) : new Operator(">>");
    }
    return first === "<" ? this.readHexString() : new Operator(first);
  }

  private parseWord(word: string): ParsedValue | Operator {
    const number = Number(word);
    if (Number.isFinite(number) && Math.abs(number) > MAX_REAL) throw new MalformedPdfError("a number is too large");
    if (Number.isFinite(number)) return this.take(REST_OF_REF) ? new ParsedRef(number) : number;
    const constant = CONSTANTS.get(word);
    return constant === undefined ? new Operator(word) : constant;
  }

  private readUntil(closer: string, depth: number): ParsedValue[] {
    const items: ParsedValue[] = [];
    for (;;) {
      const item = this.next(depth + 1);
      if (item instanceof Operator && item.name === closer) return items;
      if (item === undefined || item instanceof Operator) throw new MalformedPdfError(`a "${closer}" is missing`);
      items.push(item);
    }
  }

  private readHexString(): ParsedString {
    const end = this.source.indexOf(">", this.at);
    if (end < 0) throw new MalformedPdfError("a string has no end");
    const digits = this.source.slice(this.at, end).replace(/\s/g, "");
    this.at = end + 1;
    let bytes = "";
    for (let at = 0; at < digits.length; at += 2)
      bytes += String.fromCharCode(Number.parseInt(digits.slice(at, at + 2).padEnd(2, "0"), 16));
    return new ParsedString(bytes);
  }

  private readLiteralString(): ParsedString {
    const start = this.at;
    for (let open = 1; open > 0; ) {
      const character = this.source[this.at++];
      if (character === undefined) throw new MalformedPdfError("a string has no end");
      if (character === "\\") this.at++;
      else if (character === "(") open++;
      else if (character === ")") open--;
    }
    return new ParsedString(unescapeString(this.source.slice(start, this.at - 1)));
  }

  /** Each operator with the operands before it. */
  *operations(): Generator<[name: string, operands: ParsedValue[]]> {
    let operands: ParsedValue[] = [];
    for (let item = this.next(); item !== undefined; item = this.next()) {
      if (item instanceof Operator) {
        yield [item.name, operands];
        operands = [];
      } else operands.push(item);
    }
  }
}

function dictOf(items: readonly ParsedValue[]): ParsedDict {
  const dict = new ParsedDict();
  for (let at = 0; at < items.length; at += 2) {
    const [key, value = null] = items.slice(at, at + 2);
    if (typeof key !== "string") throw new MalformedPdfError("a dictionary has a key that is no name");
    if (value !== null) dict.set(key, value);
  }
  return dict;
}

export function fromUtf16(bytes: string): string {
  return Buffer.from(bytes.length % 2 ? `\0${bytes}` : bytes, "latin1")
    .swap16()
    .toString("utf16le");
}

/** Decodes a text string (7.9.2). Any other value gives "". */
export function textOf(value: ParsedValue | undefined): string {
  if (!(value instanceof ParsedString)) return "";
  const { bytes } = value;
  if (bytes.startsWith("\xfe\xff")) return fromUtf16(bytes.slice(2));
  return bytes.startsWith("\xef\xbb\xbf") ? Buffer.from(bytes.slice(3), "latin1").toString() : bytes;
}
