// Loads libraries and data on first use, because they are slow to load and many documents never need them. `render` is
// synchronous, so these are `require` calls. Their names are written out, so that users' bundlers can follow them.
// scripts/build/build.mjs writes the "#lazy/…" files.

/** Returns a function that calls `make` the first time, and returns the same value ever after. */
// The annotation lets the build drop a loader that a bundle never calls, and so keeps its library out of users' bundles.
/* @__NO_SIDE_EFFECTS__ */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** fontkit, with two functions of its dependency unicode-properties, which has no types of its own. */
interface Fontkit extends Pick<typeof import("fontkit"), "create" | "registerShaper"> {
  readonly IndicShaper: typeof import("fontkit/shapers/IndicShaper").IndicShaper;
  getScript(codePoint: number): string;
  isMark(codePoint: number): boolean;
}

export const loadFontkit: () => Fontkit = once(() => require("#lazy/fontkit"));

/**
 * The caller declares the parts of @pdf-lib/fontkit that it uses. This file of the library has pako built in. A bundler
 * would choose another file, which imports whichever version of pako is installed.
 */
export function loadSubsetter<Library>(): Library {
  return require("@pdf-lib/fontkit/dist/fontkit.umd.min.js");
}

export const loadLinebreak: () => Pick<typeof import("linebreak"), "LineBreaker"> = once(() =>
  require("#lazy/linebreak"),
);

export const loadGraphemes: () => { GraphemeSplitter: new () => { splitGraphemes(text: string): string[] } } = once(
  () => ({ GraphemeSplitter: require("grapheme-splitter") }),
);

export const loadBidi: () => import("bidi-js").Bidi = once(() => require("#lazy/bidi").bidiFactory());

export const loadBrotli: () => typeof import("brotli/decompress") = once(() => require("#lazy/brotli"));

export const loadFflate: () => Pick<typeof import("fflate"), "Inflate" | "unzlibSync" | "zlibSync"> = once(() =>
  require("#lazy/fflate"),
);

type Hashes = Pick<typeof import("@noble/hashes/sha2.js"), "sha256"> &
  Pick<typeof import("@noble/hashes/utils.js"), "bytesToHex" | "utf8ToBytes">;

export const loadHashes: () => Hashes = once(() => require("#lazy/hashes"));

type Decoder = Pick<typeof import("encoding-sniffer/sniffer"), "getEncoding"> &
  Pick<typeof import("@exodus/bytes/encoding.js"), "TextDecoder">;

export const loadDecoder: () => Decoder = once(() => require("#lazy/decoder"));

export const loadQr: () => Pick<typeof import("uqr"), "encode"> = once(() => require("#lazy/qr"));

export const loadParse5: () => Pick<typeof import("parse5"), "defaultTreeAdapter" | "parse"> = once(() =>
  require("#lazy/parse5"),
);

export const loadCssTokenizer: () => Pick<typeof import("css-tree"), "tokenize"> = once(() =>
  require("#lazy/css-tokenizer"),
);

type Selectors = Pick<typeof import("css-what"), "parse"> &
  Pick<typeof import("css-select"), "compile"> & { readonly nthCheck: typeof import("nth-check").default };

export const loadSelectors: () => Selectors = once(() => require("#lazy/selectors"));

type Yaml = Pick<
  typeof import("yaml"),
  `is${"Alias" | "Map" | "Node" | "Pair" | "Scalar" | "Seq"}` | "parseAllDocuments" | "stringify" | "visit"
>;

export const loadYaml: () => Yaml = once(() => require("#lazy/yaml"));

type Xml = Pick<typeof import("@rgrove/parse-xml"), "parseXml" | "XmlElement" | "XmlError" | "XmlText">;

export const loadXml: () => Xml = once(() => require("#lazy/xml"));

/** A node in the trie of hyphenation patterns. A number marks the end of a pattern, and is an index into `weights`. */
export type PatternNode = number | { readonly [letter: string]: PatternNode | undefined } | [PatternNode, number];
export type HyphenationPatterns = [weights: number[][], tree: PatternNode, exceptions?: Record<string, number[]>];

export const PATTERN_FILES: Readonly<Record<string, () => HyphenationPatterns>> = {
  de: once(() => require("#lazy/hyphens-de")),
  "en-gb": once(() => require("#lazy/hyphens-en-gb")),
  "en-us": once(() => require("#lazy/hyphens-en-us")),
  es: once(() => require("#lazy/hyphens-es")),
  fr: once(() => require("#lazy/hyphens-fr")),
  it: once(() => require("#lazy/hyphens-it")),
  nl: once(() => require("#lazy/hyphens-nl")),
  pl: once(() => require("#lazy/hyphens-pl")),
  pt: once(() => require("#lazy/hyphens-pt")),
};

/** The files of `fonts/`, in base64. */
export const FONT_FILES = {
  "Inter-Regular": (): string => require("#lazy/Inter-Regular"),
  "Inter-Italic": (): string => require("#lazy/Inter-Italic"),
  "Inter-Medium": (): string => require("#lazy/Inter-Medium"),
  "Inter-SemiBold": (): string => require("#lazy/Inter-SemiBold"),
  "Inter-Bold": (): string => require("#lazy/Inter-Bold"),
  "Inter-BoldItalic": (): string => require("#lazy/Inter-BoldItalic"),
  "JetBrainsMono-Regular": (): string => require("#lazy/JetBrainsMono-Regular"),
  "JetBrainsMono-Italic": (): string => require("#lazy/JetBrainsMono-Italic"),
  "JetBrainsMono-Bold": (): string => require("#lazy/JetBrainsMono-Bold"),
  "JetBrainsMono-BoldItalic": (): string => require("#lazy/JetBrainsMono-BoldItalic"),
};

/** Gives a file of fonts/packaged. scripts/build/packaged-files.mjs has its source. */
export const loadPackagedFiles: () => { read(name: string): { size: number; digits: string } | undefined } = once(() =>
  require("#lazy/packaged-files"),
);

/** The characters of the fallback fonts. src/font/fallbacks.ts reads them. */
interface FontCoverage {
  readonly scripts: readonly { readonly family: string; readonly hasBold: boolean; readonly characters: string }[];
  readonly cjk: string;
  readonly emoji: string;
}

export const loadFontCoverage: () => FontCoverage = once(() => require("#lazy/font-coverage"));
