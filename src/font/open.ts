// Opens a font file: detects its format, unpacks it, and selects one of its faces.

import { Face } from "./face.js";
import { NAME, readName } from "./names.js";
import type { FontTables } from "./sfnt.js";
import { readTables, tagAt, UnusableFontError, viewOf } from "./sfnt.js";
import { readWoff } from "./woff.js";
import { readWoff2 } from "./woff2.js";

/** Describes a file that is not a font that we can embed, for the error message. */
function describeFileType(file: Uint8Array): string {
  const start = String.fromCharCode(...file.subarray(0, 40));
  if (file.length === 0) return "empty";
  if (start.startsWith("%!") || start.startsWith("\x80\x01")) return "a PostScript Type 1 font";
  if (start.slice(34, 36) === "LP") return "an Embedded OpenType (.eot) font";
  if (start.startsWith("PK")) return "a ZIP archive";
  if (start.startsWith("version https://git-lfs")) return "a Git LFS pointer, not the font itself";
  return start.trimStart().startsWith("<") ? "an HTML or XML page" : "not a font file";
}

/** The tables of each face in a font file. Only a collection (.ttc) has more than one face. */
export function openFontFile(file: Uint8Array): FontTables[] {
  const view = viewOf(file);
  const signature = file.length < 12 ? "" : tagAt(view, 0);
  if (["\0\u0001\0\0", "true", "OTTO"].includes(signature)) return [readTables(file, 0)];
  if (signature === "wOFF") return [readWoff(file)];
  if (signature === "wOF2") return [readWoff2(file)];
  if (signature !== "ttcf") throw new UnusableFontError(`it is ${describeFileType(file)}`);
  const count = Math.min(view.getUint32(8), 1024);
  return Array.from({ length: count }, (_, index) => readTables(file, view.getUint32(12 + 4 * index)));
}

interface FaceInFile {
  readonly tables: FontTables;
  face?: Face;
}

/** The key is a document's private copy of the file, which never changes. */
const openedFiles = new WeakMap<Uint8Array, readonly FaceInFile[]>();

/** Font names are compared without regard to case or spaces. */
export const normalizeFontName = (name: string): string => name.toLowerCase().replaceAll(" ", "");

function selectFace(
  faces: readonly FaceInFile[],
  family: string,
  selector: number | string | undefined,
): FaceInFile | undefined {
  if (typeof selector === "number") return faces[selector];
  const findByName = (name: string, id: number) =>
    faces.find(({ tables }) => normalizeFontName(readName(tables, id) ?? "") === normalizeFontName(name));
  const nameIds = [NAME.postScript, NAME.full, NAME.family, NAME.typographicFamily];
  if (selector === undefined && faces.length === 1) return faces[0];
  return (
    nameIds.map((id) => findByName(selector ?? family, id)).find(Boolean) ??
    (selector === undefined ? faces[0] : undefined)
  );
}

/**
 * Opens one face of a font file. `selector` is its index or one of its names. Without a selector, it is the face that
 * has the name `family`, or else the first.
 */
export function openFace(file: Uint8Array, family: string, selector: number | string | undefined): Face {
  const faces: readonly FaceInFile[] = openedFiles.get(file) ?? openFontFile(file).map((tables) => ({ tables }));
  openedFiles.set(file, faces);
  const selected = selectFace(faces, family, selector);
  if (!selected) {
    const names = faces.map(({ tables }, index) => `${index} "${readName(tables, NAME.postScript)}"`);
    throw new UnusableFontError(`it has no face ${JSON.stringify(selector ?? 0)}, only ${names.join(", ")}`);
  }
  selected.face ??= new Face(selected.tables);
  return selected.face;
}
