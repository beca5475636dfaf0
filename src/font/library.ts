import { OctavoError } from "../base/error.js";
import type { Path } from "../base/path.js";
import { pathOf } from "../base/path.js";
import { suggest } from "../base/suggest.js";
import { italicVariation } from "./axes.js";
import { BUILT_IN, DEFAULT_FAMILY } from "./built-in.js";
import type { Face } from "./face.js";
import { Font, type FontOrigin, fontError } from "./font.js";
import { type FamilyMember, type Match, matchFaces } from "./match.js";
import { foldName, openFace } from "./open.js";

export interface FontFile {
  readonly family: string;
  readonly data: Uint8Array;
  readonly weight: number | undefined;
  readonly italic: boolean | undefined;
  readonly face: number | string | undefined;
}

/** The fonts of one document: those that it adds, and those that are built in. */
export class FontLibrary {
  private readonly families = new Map<string, FamilyMember[]>();
  private readonly added: readonly string[];
  /** One for each face, so that a face is embedded once under however many names it goes. */
  private readonly fonts = new Map<Face, Font>();

  constructor(files: readonly FontFile[]) {
    files.forEach((file, index) => {
      const origin = { family: file.family, path: pathOf("fonts", index) };
      try {
        this.addFile(file, origin);
      } catch (cause) {
        throw fontError(origin, cause);
      }
    });
    this.added = [...this.families.keys()];
    for (const { family, weight, italic, load } of BUILT_IN) {
      this.add({
        family,
        lightest: weight,
        boldest: weight,
        italic,
        load: () => this.fontOf(load(), { family, path: "fonts" }),
      });
    }
  }

  private fontOf(face: Face, origin: FontOrigin): Font {
    const font = this.fonts.get(face) ?? new Font(face, origin);
    this.fonts.set(face, font);
    return font;
  }

  /** A variable font serves every weight and style that its axes reach, unless the caller pins one. */
  private addFile({ family, data, face: wanted, weight, italic }: FontFile, origin: FontOrigin): void {
    const face = openFace(data, family, wanted);
    const axis = face.axes.get("wght");
    const leaning = italicVariation(face.axes);
    const lightest = weight ?? axis?.min ?? face.weight;
    const boldest = weight ?? axis?.max ?? face.weight;
    for (const isItalic of italic === undefined && leaning ? [false, true] : [italic ?? face.italic]) {
      const load = (at: number) => {
        const variation = {
          ...(axis && { wght: Math.max(axis.min, Math.min(axis.max, at)) }),
          ...(isItalic && leaning),
        };
        return this.fontOf(face.instance(variation), origin);
      };
      this.add({ family, lightest, boldest, italic: isItalic, load });
    }
  }

  private add(member: FamilyMember): void {
    const key = foldName(member.family);
    this.families.set(key, [...(this.families.get(key) ?? []), member]);
  }

  has(family: string): boolean {
    return this.families.has(foldName(family));
  }

  /** The faces to take a character from, in order: the named families, the added ones, and the default. */
  choose(named: readonly string[], weight: number, italic: boolean, path: Path): Match[] {
    const unknown = named.find((family) => !this.has(family));
    if (unknown !== undefined) {
      const known = [...this.families.values()].flatMap((members) => members[0]?.family ?? []);
      throw new OctavoError("unknown_font", `There is no font family "${unknown}".`, {
        path,
        hint: `${suggest(unknown, known)} Add a font with doc.addFont({ family, data }).`,
        details: { family: unknown, known },
      });
    }
    const usual = foldName(DEFAULT_FAMILY);
    const order = new Set([...(named.length > 0 ? named.map(foldName) : [usual]), ...this.added, usual]);
    return [...order].flatMap((key) => matchFaces(this.families.get(key) ?? [], weight, italic));
  }
}
