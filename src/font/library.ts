// A document's font families, and the choice of faces for a text's `font`, `weight` and `style`.

import { OctavoError } from "../base/error.js";
import { weightDistance } from "../base/font-weight.js";
import { importRemedy } from "../base/packaged-files.js";
import type { Path } from "../base/path.js";
import { pathOf } from "../base/path.js";
import { suggest } from "../base/suggest.js";
import { italicVariation } from "./axes.js";
import {
  BUILT_IN_FAMILIES,
  type BuiltInFamily,
  DEFAULT_FAMILY,
  INTER,
  loadFallbackFace,
  MONOSPACE,
} from "./built-in.js";
import type { Face } from "./face.js";
import type { FallbackFont } from "./fallbacks.js";
import { Font, type FontOrigin, fontError } from "./font.js";
import { normalizeFontName, openFace } from "./open.js";

/** One face of a family, not yet loaded. A variable font covers a range of weights. */
interface FamilyMember {
  readonly family: string;
  readonly minWeight: number;
  readonly maxWeight: number;
  readonly italic: boolean;
  readonly isBuiltIn: boolean;
  /** `path` is the place that asks for it. */
  load(weight: number, path: Path): Font;
}

/** A face that was chosen for a weight and a style. */
export interface FaceMatch {
  load(): Font;
  readonly isBuiltIn: boolean;
  /** Whether it must be drawn bolder or slanted to look like the face that was asked for. */
  readonly lacks: { readonly bold: boolean; readonly italic: boolean };
  /** Set if the face lacks that weight or style: the warning to report if it is used. */
  readonly mismatch: string | undefined;
}

const MIN_BOLD = 600;

/** The match as a browser uses it: a missing bold or italic face is made from this one, with no warning. */
export function withSynthesis(match: FaceMatch): FaceMatch {
  const load = () => {
    const font = match.load();
    return font.synthesized(match.lacks.bold && font.weight < MIN_BOLD, match.lacks.italic && !font.italic);
  };
  return { ...match, load, mismatch: undefined };
}

const describeFace = (weight: number, italic: boolean) => `weight ${weight}${italic ? " italic" : ""}`;

/**
 * The faces of a family that match best, by the rules of CSS Fonts 4, section 5.2. There are several if the family
 * comes as one file for each script.
 */
function matchFaces(members: readonly FamilyMember[], weight: number, italic: boolean, path: Path): FaceMatch[] {
  const nearestWeight = (member: FamilyMember) => Math.max(member.minWeight, Math.min(member.maxWeight, weight));
  const distance = (member: FamilyMember) =>
    weightDistance(weight, nearestWeight(member)) + (member.italic === italic ? 0 : 1e4);
  const minDistance = Math.min(...members.map(distance));
  return members
    .filter((member) => distance(member) === minDistance)
    .map((member) => {
      const used = describeFace(nearestWeight(member), member.italic);
      const mismatch = `The family "${member.family}" has no face of ${describeFace(weight, italic)}, so ${used} is used.`;
      return {
        load: () => member.load(nearestWeight(member), path),
        isBuiltIn: member.isBuiltIn,
        lacks: { bold: weight >= MIN_BOLD && nearestWeight(member) < MIN_BOLD, italic: italic && !member.italic },
        mismatch: minDistance === 0 ? undefined : mismatch,
      };
    });
}

export interface LibraryFontFile {
  readonly family: string;
  readonly data: Uint8Array;
  readonly weight: number | undefined;
  readonly italic: boolean | undefined;
  readonly face: number | string | undefined;
}

const BUILT_IN_BY_NAME = new Map(
  BUILT_IN_FAMILIES.flatMap((family) => family.names.map((name) => [normalizeFontName(name), family])),
);

/** The fonts of one document: those that it adds, and those that are built in. */
export class FontLibrary {
  private readonly families = new Map<string, FamilyMember[]>();
  private readonly addedFamilies: readonly string[];
  /** One Font for each face, so that a face is embedded only once even if it was added under several names. */
  private readonly fonts = new Map<Face, Font>();

  constructor(files: readonly LibraryFontFile[]) {
    files.forEach((file, index) => {
      const origin = { family: file.family, path: pathOf("fonts", index) };
      try {
        this.addFile(file, origin);
      } catch (cause) {
        throw fontError(origin, cause);
      }
    });
    this.addedFamilies = [...this.families.keys()];
    // Added faces join these two families. Any other built-in family gives way to an added one of its name.
    for (const family of [INTER, MONOSPACE]) for (const member of this.builtInMembers(family)) this.add(member);
  }

  /** `family` is the name that it is asked for by. */
  private builtInMembers({ names, faces }: BuiltInFamily, family = names[0]): FamilyMember[] {
    return faces.map(({ weight, italic, load }) => ({
      family,
      minWeight: weight,
      maxWeight: weight,
      italic,
      isBuiltIn: true,
      load: (_weight, path) => {
        const face = load();
        if (face) return this.fontOf(face, { family, path: "fonts" });
        const summary = `The font "${family}" in ${describeFace(weight, italic)} is not in this bundle. It is in "octavo/fonts".`;
        throw new OctavoError("missing_glyph", summary, {
          path,
          hint: [importRemedy("families")],
          details: { family },
        });
      },
    }));
  }

  /** Undefined in a bundle that does not have the font. */
  loadFallback(fallback: FallbackFont, weight: number): Font | undefined {
    const face = loadFallbackFace(fallback, weight);
    return face && this.fontOf(face, { family: fallback.family, path: "fonts" });
  }

  private fontOf(face: Face, origin: FontOrigin): Font {
    const font = this.fonts.get(face) ?? new Font(face, origin);
    this.fonts.set(face, font);
    return font;
  }

  /** A variable font serves every weight and style that its axes cover, unless the caller states one. */
  private addFile({ family, data, face: selector, weight, italic }: LibraryFontFile, origin: FontOrigin): void {
    const face = openFace(data, family, selector);
    const axis = face.axes.get("wght");
    const italicAxis = italicVariation(face.axes);
    const minWeight = weight ?? axis?.min ?? face.weight;
    const maxWeight = weight ?? axis?.max ?? face.weight;
    for (const isItalic of italic === undefined && italicAxis ? [false, true] : [italic ?? face.italic]) {
      const load = (wantedWeight: number) => {
        const variation = {
          ...(axis && { wght: Math.max(axis.min, Math.min(axis.max, wantedWeight)) }),
          ...(isItalic && italicAxis),
        };
        return this.fontOf(face.instance(variation), origin);
      };
      this.add({ family, minWeight, maxWeight, italic: isItalic, isBuiltIn: false, load });
    }
  }

  private add(member: FamilyMember): void {
    const key = normalizeFontName(member.family);
    this.families.set(key, [...(this.families.get(key) ?? []), member]);
  }

  has(family: string): boolean {
    const key = normalizeFontName(family);
    return this.families.has(key) || BUILT_IN_BY_NAME.has(key);
  }

  private membersOf(key: string): readonly FamilyMember[] {
    const builtIn = BUILT_IN_BY_NAME.get(key);
    const name = builtIn?.names.find((each) => normalizeFontName(each) === key);
    return this.families.get(key) ?? (builtIn ? this.builtInMembers(builtIn, name) : []);
  }

  /**
   * The faces in which to look for a character, in order: those of `families`, of the added fonts, and of the default
   * family. The fallback fonts come after these.
   */
  choose(families: readonly string[], weight: number, italic: boolean, path: Path): FaceMatch[] {
    const unknown = families.find((family) => !this.has(family));
    if (unknown !== undefined) {
      const added = [...this.families.values()].flatMap((members) => members[0]?.family ?? []);
      const known = [...new Set([...added, ...BUILT_IN_FAMILIES.map(({ names }) => names[0])])];
      throw new OctavoError("unknown_font", `There is no font family "${unknown}".`, {
        path,
        hint: [{ text: `${suggest(unknown, known)} Add a font with doc.addFont({ family, data })`, option: "fonts" }],
        details: { family: unknown, known },
      });
    }
    const defaultFamily = normalizeFontName(DEFAULT_FAMILY);
    const order = new Set([
      ...(families.length > 0 ? families.map(normalizeFontName) : [defaultFamily]),
      ...this.addedFamilies,
      defaultFamily,
    ]);
    return [...order].flatMap((key) => matchFaces(this.membersOf(key), weight, italic, path));
  }
}
