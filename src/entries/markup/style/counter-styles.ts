// Writes a counter's value in a counter style: one that CSS predefines, or one from `@counter-style` (CSS Counter Styles 3).

import { type Declaration, decodeEscapes, split, splitWords, unquote } from "../../../css/syntax.js";
import { formatNumber } from "../../../document/list-marker.js";

type Range = readonly [min: number, max: number];

interface CounterStyle {
  /** Writes a number without its sign. Returns undefined for one that it cannot write. */
  readonly write: (number: number) => string | undefined;
  /** Undefined for a system that writes negative numbers as it does any other. */
  readonly negative: readonly string[] | undefined;
  readonly ranges: readonly Range[];
  readonly pad: readonly [length: number, symbol: string];
  readonly prefix: string;
  readonly suffix: string;
  readonly fallback: string;
}

/** The specification lets a longer text give way to the fallback style. */
const MAX_SYMBOLS = 60;
const MAX_CHAIN = 16;
const ANY = Number.POSITIVE_INFINITY;

function styleOf(write: CounterStyle["write"], min: number, hasSign = true): CounterStyle {
  const negative = hasSign ? ["-"] : undefined;
  return { write, negative, ranges: [[min, ANY]], pad: [0, ""], prefix: "", suffix: ". ", fallback: "decimal" };
}

function numeric(symbols: readonly string[]): CounterStyle {
  const base = symbols.length;
  const write = (number: number): string =>
    (number < base ? "" : write(Math.floor(number / base))) + symbols[number % base];
  return styleOf(write, -ANY);
}

function alphabetic(symbols: readonly string[]): CounterStyle {
  const base = symbols.length;
  const write = (number: number): string =>
    number === 0 ? "" : write(Math.floor((number - 1) / base)) + symbols[(number - 1) % base];
  return styleOf(write, 1);
}

function symbolic(symbols: readonly string[]): CounterStyle {
  const times = (number: number) => Math.ceil(number / symbols.length);
  return styleOf(
    (number) =>
      times(number) > MAX_SYMBOLS ? undefined : symbols[(number - 1) % symbols.length]?.repeat(times(number)),
    1,
  );
}

const cyclic = (symbols: readonly string[]) =>
  styleOf((number) => symbols.at((number - 1) % symbols.length), -ANY, false);

const fixed = (symbols: readonly string[], first: number) => styleOf((number) => symbols[number - first], -ANY, false);

/** `weights` go from the greatest to the least. */
function additive(weights: readonly (readonly [number, string])[]): CounterStyle {
  return styleOf((number) => {
    if (number === 0) return weights.find(([weight]) => weight === 0)?.[1];
    let [text, rest] = ["", number];
    for (const [weight, symbol] of weights) {
      const times = weight > 0 ? Math.floor(rest / weight) : 0;
      if (times > MAX_SYMBOLS) return undefined;
      text += symbol.repeat(times);
      rest -= times * weight;
    }
    return rest === 0 ? text : undefined;
  }, 0);
}

const codePoints = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));

/** A system with letters for 1 to 9, then for 10 to 90, and so on. */
function byLetters(letters: readonly string[], max: number): CounterStyle {
  const weightAt = (index: number) => Number(`${(index % 9) + 1}e${Math.floor(index / 9)}`);
  return {
    ...additive(letters.map((letter, index) => [weightAt(index), letter] as const).reverse()),
    ranges: [[1, max]],
  };
}

/** The code point of each script's zero. */
const ZEROS = {
  ...{ decimal: 0x30, "arabic-indic": 0x660, persian: 0x6f0, devanagari: 0x966, bengali: 0x9e6, gurmukhi: 0xa66 },
  ...{ gujarati: 0xae6, oriya: 0xb66, tamil: 0xbe6, telugu: 0xc66, kannada: 0xce6, malayalam: 0xd66, thai: 0xe50 },
  ...{ lao: 0xed0, tibetan: 0xf20, myanmar: 0x1040, khmer: 0x17e0, cambodian: 0x17e0, mongolian: 0x1810 },
};
const BULLETS = { disc: "•", circle: "◦", square: "▪", "disclosure-open": "▾", "disclosure-closed": "▸" };
const HIRAGANA = "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん";
const KATAKANA = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン";
const DECIMAL = numeric(codePoints(ZEROS.decimal, 10));

function predefined(name: string): CounterStyle | undefined {
  const [, zero] = Object.entries(ZEROS).find(([each]) => each === name) ?? [];
  if (zero) return numeric(codePoints(zero, 10));
  const [, bullet] = Object.entries(BULLETS).find(([each]) => each === name) ?? [];
  if (bullet) return { ...cyclic([bullet]), suffix: " " };
  switch (name.replace("latin", "alpha")) {
    case "none":
      return { ...cyclic([""]), suffix: "" };
    case "decimal-leading-zero":
      return { ...DECIMAL, pad: [2, "0"] };
    case "lower-alpha":
      return alphabetic(codePoints(0x61, 26));
    case "upper-alpha":
      return alphabetic(codePoints(0x41, 26));
    case "lower-roman":
      return styleOf((number) => formatNumber(number, "lower-roman"), 1);
    case "upper-roman":
      return styleOf((number) => formatNumber(number, "upper-roman"), 1);
    case "lower-greek":
      return alphabetic([..."αβγδεζηθικλμνξοπρστυφχψω"]);
    case "armenian":
    case "upper-armenian":
      return byLetters(codePoints(0x531, 36), 9999);
    case "lower-armenian":
      return byLetters(codePoints(0x561, 36), 9999);
    case "georgian":
      return byLetters([..."აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ"], 19_999);
    case "cjk-decimal":
      return { ...numeric([..."〇一二三四五六七八九"]), ranges: [[0, ANY]], suffix: "、" };
    case "hiragana":
      return { ...alphabetic([...HIRAGANA]), suffix: "、" };
    case "katakana":
      return { ...alphabetic([...KATAKANA]), suffix: "、" };
    default:
      return undefined;
  }
}

const symbolsIn = (value: string) =>
  splitWords(value.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs, " $& ")).map((word) =>
    decodeEscapes(unquote(word)),
  );

/** Reads "2 '0'" or "'0' 2". */
function numberAndSymbol(value: string): [number, string] {
  const words = splitWords(value);
  const number = words.find((word) => /^\d{1,9}$/.test(word));
  return [Number(number ?? 0), symbolsIn(words.find((word) => word !== number) ?? "")[0] ?? ""];
}

function rangeOf(value: string): Range {
  const [min, max] = splitWords(value).map(Number);
  return [
    min !== undefined && Number.isInteger(min) ? min : -ANY,
    max !== undefined && Number.isInteger(max) ? max : ANY,
  ];
}

/** The style that a system, such as "fixed 3", makes of some symbols. Undefined if there are too few. */
function withSystem([system, first = "1"]: readonly string[], symbols: readonly string[]): CounterStyle | undefined {
  if (symbols.length < (system === "numeric" || system === "alphabetic" ? 2 : 1)) return undefined;
  if (system === "fixed") return fixed(symbols, Number(first));
  return new Map(Object.entries({ numeric, alphabetic, symbolic, cyclic })).get(system ?? "")?.(symbols);
}

/** The counter styles of one text. */
export class CounterStyles {
  private readonly known = new Map<string, CounterStyle | undefined>();

  /** `rules` has the descriptors of each `@counter-style`, by its name. */
  constructor(private readonly rules: ReadonlyMap<string, readonly Declaration[]> = new Map()) {}

  private fromRule(descriptors: readonly Declaration[], depth: number): CounterStyle | undefined {
    const values = new Map(descriptors.map(({ name, value }) => [name, value]));
    const read = <T>(name: string, parse: (value: string) => T) => {
      const value = values.get(name);
      return value === undefined || value === "auto" ? undefined : parse(value);
    };
    const system = splitWords(values.get("system") ?? "symbolic");
    // A picture cannot be a symbol.
    if (/(?:^|\s)url\(/i.test(values.get("symbols") ?? "")) return undefined;
    let base: CounterStyle | undefined;
    if (system[0] === "extends") base = (depth < MAX_CHAIN && this.find(system[1] ?? "", depth + 1)) || DECIMAL;
    else if (system[0] === "additive")
      base = read("additive-symbols", (value) => additive(split(value, ",").map(numberAndSymbol)));
    else base = withSystem(system, symbolsIn(values.get("symbols") ?? ""));
    return (
      base && {
        write: base.write,
        negative: base.negative && (read("negative", symbolsIn) ?? base.negative),
        ranges: read("range", (value) => split(value, ",").map(rangeOf)) ?? base.ranges,
        pad: read("pad", numberAndSymbol) ?? base.pad,
        prefix: read("prefix", symbolsIn)?.[0] ?? base.prefix,
        suffix: read("suffix", symbolsIn)?.[0] ?? base.suffix,
        fallback: values.get("fallback") ?? base.fallback,
      }
    );
  }

  private find(name: string, depth = 0): CounterStyle | undefined {
    if (this.known.has(name)) return this.known.get(name);
    const rule = name === "decimal" ? undefined : this.rules.get(name);
    const [, system = "symbolic", symbols] = /^symbols\(\s*([a-z]+)?(.*)\)$/is.exec(name) ?? [];
    const anonymous = symbols === undefined ? undefined : withSystem([system], symbolsIn(symbols));
    const style = anonymous
      ? { ...anonymous, suffix: " " }
      : ((rule && this.fromRule(rule, depth)) ?? predefined(name.toLowerCase()));
    this.known.set(name, style);
    return style;
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** 4 in "upper-roman" is "IV". An unknown style writes digits. */
  format(number: number, name: string, depth = 0): string {
    const { write, negative, ranges, pad, fallback } = (depth < MAX_CHAIN && this.find(name)) || DECIMAL;
    const isInRange = ranges.some(([min, max]) => number >= min && number <= max);
    const text = isInRange ? write(negative ? Math.abs(number) : number) : undefined;
    if (text === undefined) return this.format(number, fallback, depth + 1);
    const [before = "", after = ""] = (number < 0 && negative) || [];
    const missing = Math.min(pad[0], MAX_SYMBOLS) - [...(before + text + after)].length;
    return before + pad[1].repeat(Math.max(0, missing)) + text + after;
  }

  /** The marker of a list item, such as "IV. ". */
  marker(number: number, name: string): string {
    const { prefix, suffix } = this.find(name) ?? DECIMAL;
    return prefix + this.format(number, name) + suffix;
  }
}
