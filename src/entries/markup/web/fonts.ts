// Finds the fonts of `@font-face` rules that a web page's text needs (CSS Fonts 4, section 5).
//
// As in a browser, a face's file is asked for only when some text has its family, its weight and its style, and has a character
// in its `unicode-range`. So a sheet from Google Fonts needs only the few files that the page uses.

import type { DiagnosticInit, Document, FontOptions } from "octavo";
import { weightDistance } from "../../../base/font-weight.js";
import { pathOfDeclaration, resolveUrl } from "../../../css/places.js";
import type { FontFaceRule } from "../../../css/sheets.js";
import { type Declaration, decodeEscapes, split, splitWords, unquote } from "../../../css/syntax.js";
import type { MarkupSemantics } from "../../../document/nodes.js";
import type { MarkupContext } from "../context.js";
import { decodeDataUrl } from "../files.js";
import { familiesOf, isAlwaysAvailable } from "./font-families.js";
import type { WebStyle } from "./style.js";

type NumberRange = readonly [first: number, last: number];

interface WebFontFace {
  readonly family: string;
  readonly src: Declaration;
  /** Undefined if the rule states none. */
  readonly weights: NumberRange | undefined;
  readonly styles: readonly ("normal" | "italic")[];
  readonly characters: readonly NumberRange[];
  /** Set once its file has been looked for. */
  file?: { readonly data: FontOptions["data"] | undefined; readonly address: string | undefined };
}

const ALL_CHARACTERS: readonly NumberRange[] = [[0, 0x10ffff]];
const SPACE = 0x20;
/** A text font is taken to have the characters below this one, so that a later family is not needed for them. */
const END_OF_LATIN = 0x100;
const MAX_DIAGNOSTICS = 20;

/** Reads "U+0-7F, U+4??". */
function parseCharacters(value = ""): readonly NumberRange[] {
  const ranges: NumberRange[] = [];
  for (const item of split(value, ",")) {
    const [, first, last = first] = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(item) ?? [];
    if (!first || !last) return ALL_CHARACTERS;
    ranges.push([Number.parseInt(first.replaceAll("?", "0"), 16), Number.parseInt(last.replaceAll("?", "f"), 16)]);
  }
  return ranges.length > 0 ? ranges : ALL_CHARACTERS;
}

function parseWeights(value = ""): NumberRange | undefined {
  const weights = splitWords(value.replace(/normal/gi, "400").replace(/bold/gi, "700")).map(Number);
  if (weights.length === 0 || !weights.every((weight) => weight >= 1 && weight <= 1000)) return undefined;
  return [Math.min(...weights), Math.max(...weights)];
}

/** A range of angles that includes 0 serves upright text too. */
function parseStyles(value = ""): WebFontFace["styles"] {
  const [kind = "", ...angles] = splitWords(value.toLowerCase());
  if (kind !== "italic" && kind !== "oblique") return ["normal"];
  const degrees = angles.map(Number.parseFloat);
  return Math.min(...degrees) <= 0 && Math.max(...degrees) >= 0 ? ["normal", "italic"] : ["italic"];
}

function readFace({ declarations }: FontFaceRule): WebFontFace | undefined {
  const last = (name: string) => declarations.findLast((each) => each.name === name);
  const [family, src] = [decodeEscapes(unquote(last("font-family")?.value ?? "")).trim(), last("src")];
  if (!family || !src) return undefined;
  const weights = parseWeights(last("font-weight")?.value);
  const characters = parseCharacters(last("unicode-range")?.value);
  return { family, src, weights, styles: parseStyles(last("font-style")?.value), characters };
}

/** The addresses in `src` whose formats can be read. */
function addressesOf({ src }: WebFontFace): string[] {
  return split(src.value, ",").flatMap((item) => {
    const [, url, hints = ""] = /^(url\(\s*(?:"[^"]*"|'[^']*'|[^)]*)\s*\))(.*)$/is.exec(item) ?? [];
    if (!url || /embedded-opentype|svg|color-(?:colrv1|sbix|cbdt)/i.test(hints)) return [];
    const address = resolveUrl(url, src);
    return !/^data:/i.test(address) && /\.(?:eot|svg)(?:[?#]|$)/i.test(address) ? [] : address;
  });
}

const hasCharacter = ({ characters }: WebFontFace, code: number) =>
  characters.some(([first, last]) => code >= first && code <= last);

const nearestWeight = ({ weights: [min, max] = [400, 400] }: WebFontFace, wanted: number) =>
  Math.max(min, Math.min(max, wanted));

const styleOf = ({ fontStyle }: WebStyle) => (fontStyle === "normal" ? fontStyle : "italic");

/** The faces of a family that match a style best. There are several if it has a file for each script. */
function matchFaces(faces: readonly WebFontFace[], style: WebStyle): WebFontFace[] {
  const { fontWeight } = style;
  const distance = (face: WebFontFace) =>
    weightDistance(fontWeight, nearestWeight(face, fontWeight)) + (face.styles.includes(styleOf(style)) ? 0 : 1e4);
  const least = faces.reduce((min, face) => Math.min(min, distance(face)), Number.POSITIVE_INFINITY);
  return faces.filter((face) => distance(face) === least);
}

const familyDeclarationOf = (style: WebStyle | undefined): Declaration | undefined =>
  style && (style.declared.get("fontFamily") ?? familyDeclarationOf(style.parent));

/** What text in one family list, weight and style has used so far. */
interface FontUse {
  /** For each family of the list: its matching faces, or undefined if it has no `@font-face`. */
  readonly families: readonly { readonly name: string; readonly faces: readonly WebFontFace[] | undefined }[];
  /** For each character: whether a face with a file was found for it. */
  readonly characters: Map<number, boolean>;
}

export class WebFonts {
  /** The lists of families that get an info diagnostic if the document has none of them. */
  readonly substitutions: MarkupSemantics["fonts"][number][] = [];
  /** By family, in lower case. The last rule comes first, since it wins. */
  private readonly faces = new Map<string, WebFontFace[]>();
  private readonly usesByStyle = new Map<WebStyle, FontUse>();
  private readonly usesByKey = new Map<string, FontUse>();
  private readonly fonts = new Map<WebFontFace, Map<number | undefined, FontOptions>>();
  private readonly reported = new Set<string>();

  /** `spend` counts work, and throws when there is too much. */
  constructor(
    rules: readonly FontFaceRule[],
    private readonly context: MarkupContext,
    private readonly spend: (work: number) => void,
  ) {
    for (const face of rules.flatMap((rule) => readFace(rule) ?? []).reverse()) {
      const faces = this.faces.get(face.family.toLowerCase()) ?? [];
      faces.push(face);
      this.faces.set(face.family.toLowerCase(), faces);
    }
  }

  /** Returns undefined if the same has been said before, or too much has. */
  private diagnostic(level: DiagnosticInit["level"], message: string, declaration: Declaration | undefined) {
    if (this.reported.has(message) || this.reported.size === MAX_DIAGNOSTICS) return undefined;
    this.reported.add(message);
    const diagnostic = this.context.diagnostics.create(0, level, "missing_face", message);
    return { ...diagnostic, path: (declaration && pathOfDeclaration(declaration)) ?? diagnostic.path };
  }

  private noteSubstitution(style: WebStyle): void {
    const { named, substitute = "the default font" } = familiesOf(style);
    const isSupplied = (family: string) => isAlwaysAvailable(family) || this.faces.has(family.toLowerCase());
    if (named.length === 0 || named.some(isSupplied)) return;
    const message = `The document has no font "${named[0]}", so ${substitute} is used.`;
    const diagnostic = this.diagnostic("info", message, familyDeclarationOf(style));
    if (diagnostic) this.substitutions.push({ families: named, diagnostic });
  }

  private useOf(style: WebStyle): FontUse {
    const known = this.usesByStyle.get(style);
    if (known) return known;
    const key = `${style.fontWeight} ${styleOf(style)} ${style.fontFamily.join("\n")}`;
    let use = this.usesByKey.get(key);
    if (!use) {
      this.noteSubstitution(style);
      const families = style.fontFamily.map((name) => {
        const faces = this.faces.get(name.toLowerCase());
        this.spend(faces?.length ?? 0);
        return { name, faces: faces && matchFaces(faces, style) };
      });
      use = { families: families.some(({ faces }) => faces) ? families : [], characters: new Map() };
      this.usesByKey.set(key, use);
    }
    this.usesByStyle.set(style, use);
    return use;
  }

  private findFile(face: WebFontFace): NonNullable<WebFontFace["file"]> {
    const addresses = addressesOf(face);
    for (const address of addresses) {
      const data = /^data:/i.test(address) ? decodeDataUrl(address) : this.context.files.find(address);
      if (data !== undefined && typeof data !== "string" && data.byteLength > 0) return { data, address };
    }
    return { data: undefined, address: addresses[0] };
  }

  private warnOfMissingFile({ family, src, file }: WebFontFace): void {
    // A rule with only local() names a font of the machine, which a browser may well lack too.
    if (!/url\(/i.test(src.value)) return;
    const { address } = file ?? {};
    let cause = `its file ${JSON.stringify(address?.slice(0, 200))} is not in the option files`;
    if (!address) cause = "it has no file in TrueType, OpenType, WOFF or WOFF2";
    else if (/^data:/i.test(address)) cause = "its data: URL is damaged";
    const diagnostic = this.diagnostic("warning", `The font "${family}" is not used, because ${cause}.`, src);
    if (diagnostic) this.context.diagnostics.list.push(diagnostic);
  }

  /** Returns false if the face has no file. */
  private addFace(face: WebFontFace, style: WebStyle): boolean {
    face.file ??= this.findFile(face);
    const { family, file, styles, weights } = face;
    if (!file.data) return false;
    // A family of one file that states no weight has the weights of that file, which may be a variable font.
    const isAlone = !weights && this.faces.get(family.toLowerCase())?.every((each) => !each.weights);
    const weight = isAlone ? undefined : nearestWeight(face, style.fontWeight);
    // A file for both styles is a variable font, whose axes give the italic.
    const [stated, other] = styles;
    const fonts = this.fonts.get(face) ?? new Map<number | undefined, FontOptions>();
    fonts.set(weight, { family, data: file.data, weight, style: other ? undefined : stated });
    this.fonts.set(face, fonts);
    return true;
  }

  private addFacesFor(code: number, use: FontUse, style: WebStyle): boolean {
    let [isFound, hasFont] = [false, false];
    for (const { name, faces } of use.families) {
      this.spend(faces?.length ?? 0);
      hasFont ||= !faces && isAlwaysAvailable(name);
      const face = faces?.find((each) => hasCharacter(each, code));
      if (hasFont && code < END_OF_LATIN) break;
      if (face && this.addFace(face, style)) isFound = hasFont = true;
      else if (face && !hasFont && code !== SPACE) this.warnOfMissingFile(face);
    }
    return isFound;
  }

  /** Notes that a text is set in a style. Returns whether each of its characters has a face from `@font-face`. */
  use(text: string, style: WebStyle): boolean {
    const use = this.useOf(style);
    if (use.families.length === 0) return false;
    let hasAll = true;
    // The face that has the space gives the line its height.
    for (const character of ` ${text}`) {
      const code = Math.max(SPACE, character.codePointAt(0) ?? 0);
      const isFound = use.characters.get(code) ?? this.addFacesFor(code, use, style);
      use.characters.set(code, isFound);
      hasAll &&= isFound || code === SPACE;
    }
    return hasAll;
  }

  /** The document with the faces that were used. Those with a space come first, so that they decide the height of lines. */
  addTo(document: Document): Document {
    const used = [...this.fonts].sort(([a], [b]) => Number(hasCharacter(b, SPACE)) - Number(hasCharacter(a, SPACE)));
    return used.flatMap(([, fonts]) => [...fonts.values()]).reduce((all, font) => all.addFont(font), document);
  }
}
