import type { Diagnostic, Document } from "octavo";
import type { Place, Problem } from "../problem.js";

/** The flags of every command that reads a document. */
export interface InputFlags {
  readonly from?: string;
  readonly recipe?: string;
  readonly set?: readonly string[];
  readonly locale?: string;
  readonly size?: string;
  readonly color?: string;
  readonly logo?: string;
  readonly font?: readonly string[];
  readonly label?: readonly string[];
  readonly rounding?: string;
  readonly pricesIncludeTax?: boolean;
  readonly standard?: readonly string[];
  readonly facturX?: string;
  readonly theme?: string;
  readonly currentDate?: string;
  readonly design?: string;
  readonly localeCatalog?: string;
  readonly settings?: string;
  readonly math?: boolean;
  readonly baseUrl?: string;
  readonly missingImage?: string;
  readonly missingGlyph?: string;
  readonly allow?: readonly string[];
}

export interface Reading {
  readonly flags: InputFlags;
  /** Hears the full path of each file before it is read, so that it can be watched, and never written over. */
  touch(path: string): void;
}

/** One document of an input, read but not yet checked. */
export interface Draft {
  readonly place: Place;
  /** What tells its output from the others' of the same input. */
  readonly name?: string;
  /** Which record it is, counted from 1, if its input is a list. */
  readonly record?: number;
  /** The same document as a job for the pool, if it can be one. */
  readonly job?: { readonly recipe: string; readonly data: unknown; readonly options: unknown };
  document(): Document;
  /** The same as a text, if it can be one. */
  text?(format: "md" | "html", onDiagnostic: (diagnostic: Diagnostic) => void): string;
  /** Finds the place in the input of what making or rendering the document threw. */
  explain(error: unknown): readonly Problem[];
  /** The same for a diagnostic's path, where that tells more than `place`. */
  placeOf?(path: string): Place;
}

/** Each is read only when it is called, so that a bad one fails alone. */
export type Entry = () => Draft | Promise<Draft>;

export interface Input {
  readonly entries: readonly Entry[];
  /** Whether it is a list by its form, even if a list of one. */
  readonly isList: boolean;
}

export interface InputKind {
  /** As `--from` names it. */
  readonly name: string;
  readonly extensions: readonly string[];
  /** `file` is as the user typed it, and "-" is standard input. */
  read(file: string, reading: Reading): Promise<Input>;
}
