// Chooses the fonts for a design. The bundled families are in fonts/resume, and each is loaded when it is first used.

import type { Document, FontOptions } from "octavo";
import { decodeBase64, inflateBase64 } from "../base64.js";
import type { InputProblems } from "../input/problems.js";
import type { ResumeDesign } from "./themes.js";

/** Each family's files. The module names are literals, so that bundlers can follow them. */
const BUNDLED_FILES: Readonly<Record<string, () => readonly Uint8Array[]>> = {
  "EB Garamond": () => require("#lazy/EBGaramond").map(inflateBase64),
  "Fira Sans": () => require("#lazy/FiraSans").map(inflateBase64),
  "Octavo Geometric": () => require("#lazy/OctavoGeometric").map(inflateBase64),
  "Octavo Humanist": () => require("#lazy/OctavoHumanist").map(inflateBase64),
  "Octavo Modern": () => require("#lazy/OctavoModern").map(inflateBase64),
  "Octavo Sans": () => require("#lazy/OctavoSans").map(decodeBase64),
  "Octavo Serif": () => require("#lazy/OctavoSerif").map(inflateBase64),
  Rosario: () => require("#lazy/Rosario").map(inflateBase64),
};

/** The families that every document has. */
const ENGINE_FAMILIES =
  "Inter,JetBrains Mono,Noto Serif,Arial,Helvetica,Times New Roman,Times,Courier New,Courier".split(",");

/**
 * Maps a design's font name to the bundled family. Some licences require a subset to have another name than the
 * original.
 */
const BUNDLED_NAMES = new Map(
  Object.entries({
    "Source Sans 3": "Octavo Sans",
    Raleway: "Octavo Geometric",
    Lato: "Octavo Humanist",
    XCharter: "Octavo Serif",
    "New Computer Modern": "Octavo Modern",
    // RenderCV 1's names for the last two.
    Charter: "Octavo Serif",
    "Latin Modern Serif": "Octavo Modern",
    ...Object.fromEntries([...ENGINE_FAMILIES, ...Object.keys(BUNDLED_FILES)].map((name) => [name, name])),
  }),
);

const normalizeName = (name: string) => name.toLowerCase().replace(/[-_ ]/g, "");

/** A bundled family that resembles a font that we do not have, judged by the font's name. */
function substituteFor(name: string): string {
  if (/courier|cousine|liberation mono|nimbus mono/i.test(name)) return "Courier New";
  if (/arial|helvetica|arimo|liberation sans|nimbus sans/i.test(name)) return "Arial";
  if (/times|tinos|liberation serif|nimbus roman/i.test(name)) return "Times New Roman";
  if (/noto serif/i.test(name)) return "Noto Serif";
  if (/mono|code/i.test(name)) return "monospace";
  if (/fontin/i.test(name)) return "Rosario";
  if (/ubuntu/i.test(name)) return "Fira Sans";
  return !/sans/i.test(name) && /serif|gentium|georgia|garamond|palatino|cambria|roman/i.test(name)
    ? "Octavo Serif"
    : "Octavo Sans";
}

export const isSerif = (family: string) =>
  /^(Octavo (Serif|Modern)|EB Garamond|Noto Serif|Times( New Roman)?)$/.test(family);

export type FontFamilies = Readonly<Record<keyof ResumeDesign["typography"]["font_family"], string>>;

/** The family for each part of the page: the caller's font of the name that the design gives, or else a bundled one. */
export function chooseFamilies(
  { typography: { font_family: requested } }: ResumeDesign,
  fonts: readonly FontOptions[],
  problems: InputProblems,
): FontFamilies {
  const missing = new Set<string>();
  const resolveFamily = (name: string) => {
    const callersFamily = fonts.find(({ family }) => normalizeName(String(family)) === normalizeName(name))?.family;
    const found =
      callersFamily ?? [...BUNDLED_NAMES].find(([each]) => normalizeName(each) === normalizeName(name))?.[1];
    if (!found) missing.add(name);
    return found ?? substituteFor(name);
  };
  const { body, name, headline, connections, section_titles } = requested;
  const families = {
    body: resolveFamily(body),
    name: resolveFamily(name),
    headline: resolveFamily(headline),
    connections: resolveFamily(connections),
    section_titles: resolveFamily(section_titles),
  };
  for (const each of missing)
    problems.addDiagnostic(
      "unsupported_option",
      ["design", "typography", "font_family"],
      `The font "${each}" is not built in, so ${substituteFor(each)} stands in for it. Add its files to use it.`,
    );
  return families;
}

const decodedFaces = new Map<string, readonly Uint8Array[]>();

/** Empty for a family that is not bundled. */
function bundledFaces(family: string): readonly Uint8Array[] {
  if (!Object.hasOwn(BUNDLED_FILES, family)) return [];
  const faces = decodedFaces.get(family) ?? BUNDLED_FILES[family]?.() ?? [];
  decodedFaces.set(family, faces);
  return faces;
}

/**
 * Adds the bundled fonts among `families`, except any for which the caller's `fonts` have a family of the same name.
 */
export function addBundledFonts(
  document: Document,
  families: readonly string[],
  fonts: readonly FontOptions[],
): Document {
  const bundled = [...new Set(families)].filter((name) => !fonts.some(({ family }) => family === name));
  const files = bundled.flatMap((family) => bundledFaces(family).map((data) => ({ family, data })));
  return files.reduce((added, font) => added.addFont(font), document);
}
