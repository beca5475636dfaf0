import type { Word } from "../frame/glyphs.js";
import { BoundedCache } from "./bounded-cache.js";
import type { Face } from "./face.js";
import { GeneralShaper } from "./general-shaper.js";
import { NOT_PLAIN } from "./pair-kerning.js";
import { Speller } from "./pair-widths.js";
import { NOT_SIMPLE, SIMPLE_SCRIPTS, simpleScriptOf } from "./simple-script.js";
import { type Features, SimpleShaper } from "./simple-shaper.js";

const WORDS_KEPT = 10_000;
const LONGEST_KEPT = 40;
const SHAPERS_KEPT = 16;

function endsInDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last >= 0x30 && last <= 0x39;
}

/** Shapes words in one face, with one set of features and one language, and remembers them. */
export class Shaper {
  private readonly simpleWords = new BoundedCache<Word>(WORDS_KEPT);
  private readonly otherWords = new BoundedCache<Word>(WORDS_KEPT);
  private readonly simple: (SimpleShaper | undefined)[] = [];
  private ownSpeller: Speller | undefined;
  private readonly general = new Map<string, GeneralShaper>();

  constructor(
    private readonly face: Face,
    private readonly language: string | undefined,
    private readonly features: Features,
  ) {}

  private simpleFor(script: number): SimpleShaper {
    this.simple[script] ??= new SimpleShaper(this.face, SIMPLE_SCRIPTS[script] ?? "latn", this.language, this.features);
    return this.simple[script];
  }

  /** Undefined if the face has no space. */
  get speller(): Speller | undefined {
    const space = this.ownSpeller ? 0 : this.face.glyphId(0x20);
    if (space !== 0) this.ownSpeller = new Speller(this.simpleFor(0), this.face.glyph(space, " "));
    return this.ownSpeller;
  }

  /** The word, if the face has all its characters and they need only the simple shaper. */
  shapeSimple(text: string): Word | undefined {
    // Amounts, dates and ids seldom come twice, and shaping one costs less than remembering it.
    const remembered = text.length <= LONGEST_KEPT && !endsInDigit(text);
    const known = remembered ? this.simpleWords.get(text) : undefined;
    if (known) return known;
    const script = simpleScriptOf(text);
    const word = script === NOT_SIMPLE ? undefined : this.simpleFor(Math.max(script, 0)).shape(text);
    return word && remembered ? this.simpleWords.set(text, word) : word;
  }

  /** `text` is of the one `script`, by its Unicode name. */
  shape(text: string, script: string, rtl: boolean): Word {
    const key = `${script}${rtl ? "<" : ">"}${text}`;
    const known = (rtl ? undefined : this.shapeSimple(text)) ?? this.otherWords.get(key);
    if (known) return known;
    let general = this.general.get(script);
    if (!general) {
      general = new GeneralShaper(this.face, script, this.language, this.features);
      this.general.set(script, general);
    }
    return this.otherWords.set(key, general.shape(text, rtl));
  }

  /** The kerning between two words that were shaped apart, in thousandths of an em. */
  kernBetween(left: Word, right: Word): number {
    const last = left.glyphs[left.glyphs.length - 1];
    const first = right.glyphs[0];
    const units = last && first ? this.simpleFor(0).kerning(last.id, first.id) : 0;
    return units === 0 || units === NOT_PLAIN ? 0 : this.face.scale(units);
  }
}

const shapers = new WeakMap<Face, BoundedCache<Shaper>>();

/** `language` is an OpenType tag. Shapers outlive a render, so a server shapes each word once. */
export function shaperFor(face: Face, language: string | undefined, features: Features): Shaper {
  const cache = shapers.get(face) ?? new BoundedCache<Shaper>(SHAPERS_KEPT);
  shapers.set(face, cache);
  const key = `${language} ${JSON.stringify(features)}`;
  return cache.get(key) ?? cache.set(key, new Shaper(face, language, features));
}
