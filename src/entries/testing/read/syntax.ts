// The syntax that files, content streams and character maps share (ISO 32000, 7.2 and 7.3), read from Latin-1 text.
// pdf-lib's parser is not used: it cannot read content streams, prints warnings, and pools every name for good.

/** A fault in the file. Its message ends the sentence "The PDF cannot be read:". */
export class Damage extends Error {}

export class Ref {
  constructor(readonly id: number) {}
}

/** A string, with one character for each byte. */
export class Literal {
  constructor(readonly bytes: string) {}
}

export class Operator {
  constructor(readonly name: string) {}
}

export class Dict extends Map<string, Value> {
  /** A stream's bytes, still encoded. */
  data: Buffer | undefined;
}

/** A JavaScript string is a name. */
export type Value = null | boolean | number | string | Literal | Ref | Dict | Value[];

const DEEPEST = 100;
/** Of a real number (Annex C). */
const LARGEST = 3.403e38;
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

function unescaped(source: string): string {
  return source.replace(/\\(?:([0-7]{1,3})|\r\n?|\n|(.))/gs, (_, octal?: string, other = "") =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8) & 255) : (ESCAPES[other] ?? other),
  );
}

export class Scanner {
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

  /** Undefined at the end. A closing bracket comes as an operator. */
  next(depth = 0): Value | Operator | undefined {
    if (depth > DEEPEST) throw new Damage("its objects are nested too deeply");
    for (this.take(SPACE); this.source[this.at] === "%"; this.take(SPACE)) this.take(COMMENT);
    const word = this.take(WORD);
    if (word) return this.meaning(word);
    const first = this.source[this.at++];
    if (first === undefined) return undefined;
    if (first === "/")
      return this.take(WORD).replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    if (first === "(") return this.literal();
    if (first === "[") return this.until("]", depth);
    if ((first === "<" || first === ">") && this.source[this.at] === first) {
      this.at++;
      return first === "<" ? dictOf(this.until(">>", depth)) : new Operator(">>");
    }
    return first === "<" ? this.hex() : new Operator(first);
  }

  private meaning(word: string): Value | Operator {
    const number = Number(word);
    if (Number.isFinite(number) && Math.abs(number) > LARGEST) throw new Damage("a number is too large");
    if (Number.isFinite(number)) return this.take(REST_OF_REF) ? new Ref(number) : number;
    const constant = CONSTANTS.get(word);
    return constant === undefined ? new Operator(word) : constant;
  }

  private until(closer: string, depth: number): Value[] {
    const items: Value[] = [];
    for (;;) {
      const item = this.next(depth + 1);
      if (item instanceof Operator && item.name === closer) return items;
      if (item === undefined || item instanceof Operator) throw new Damage(`a "${closer}" is missing`);
      items.push(item);
    }
  }

  private hex(): Literal {
    const end = this.source.indexOf(">", this.at);
    if (end < 0) throw new Damage("a string has no end");
    const digits = this.source.slice(this.at, end).replace(/\s/g, "");
    this.at = end + 1;
    let bytes = "";
    for (let at = 0; at < digits.length; at += 2)
      bytes += String.fromCharCode(Number.parseInt(digits.slice(at, at + 2).padEnd(2, "0"), 16));
    return new Literal(bytes);
  }

  private literal(): Literal {
    const start = this.at;
    for (let open = 1; open > 0; ) {
      const character = this.source[this.at++];
      if (character === undefined) throw new Damage("a string has no end");
      if (character === "\\") this.at++;
      else if (character === "(") open++;
      else if (character === ")") open--;
    }
    return new Literal(unescaped(this.source.slice(start, this.at - 1)));
  }

  /** Each operator with the operands before it. */
  *operations(): Generator<[name: string, operands: Value[]]> {
    let operands: Value[] = [];
    for (let item = this.next(); item !== undefined; item = this.next()) {
      if (item instanceof Operator) {
        yield [item.name, operands];
        operands = [];
      } else operands.push(item);
    }
  }
}

function dictOf(items: readonly Value[]): Dict {
  const dict = new Dict();
  for (let at = 0; at < items.length; at += 2) {
    const [key, value = null] = items.slice(at, at + 2);
    if (typeof key !== "string") throw new Damage("a dictionary has a key that is no name");
    if (value !== null) dict.set(key, value);
  }
  return dict;
}

export function fromUtf16(bytes: string): string {
  return Buffer.from(bytes.length % 2 ? `\0${bytes}` : bytes, "latin1")
    .swap16()
    .toString("utf16le");
}

/** A text string (7.9.2), or else nothing. */
export function textOf(value: Value | undefined): string {
  if (!(value instanceof Literal)) return "";
  const { bytes } = value;
  if (bytes.startsWith("\xfe\xff")) return fromUtf16(bytes.slice(2));
  return bytes.startsWith("\xef\xbb\xbf") ? Buffer.from(bytes.slice(3), "latin1").toString() : bytes;
}
