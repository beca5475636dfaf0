// What the reader of each kind of input (data, Markdown, HTML or a module) takes and returns.
import type { Diagnostic, Document, PathSegment } from "octavo";
import type { CliProblem, FileLocation } from "../problem.js";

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
  readonly profile?: string;
  readonly syntax?: string;
  readonly theme?: string;
  readonly currentDate?: string;
  readonly design?: string;
  readonly localeCatalog?: string;
  readonly settings?: string;
  readonly math?: boolean;
  readonly baseUrl?: string;
  readonly missingImage?: string;
  readonly missingGlyph?: string;
  readonly maxDpi?: number | false;
  readonly allow?: readonly string[];
}

export interface ReadContext {
  readonly flags: InputFlags;
  /**
   * Called with the full path of each file before it is read, so that the file can be watched, and is never written
   * over.
   */
  trackFile(path: string): void;
}

/** One document of an input file. It has been read, but it is checked only when it is built. */
export interface InputDocument {
  readonly location: FileLocation;
  /** Goes into the output file's name if the input holds several documents, such as an invoice's id. */
  readonly name?: string;
  /** The record's number, counted from 1, if the input is a list. */
  readonly recordNumber?: number;
  /** The same document as a job for the thread pool. Only a recipe's data has one. */
  readonly job?: { readonly recipe: string; readonly data: unknown; readonly options: unknown };
  build(): Document;
  /** Writes the document as Markdown or HTML. Only a résumé has this. */
  toText?(format: "md" | "html", onDiagnostic: (diagnostic: Diagnostic) => void): string;
  /** Writes the document as an e-invoice's XML. Only an invoice has this. */
  toXml?(): string;
  /** Turns an error from building or rendering the document into problems that point into the input. */
  locateError(error: unknown): readonly CliProblem[];
  /** Finds where in the input a diagnostic's path points. Without this method, `location` is used. */
  locatePath?(segments: readonly PathSegment[]): FileLocation;
  /** Finds the JSX element that a diagnostic is about. Only a module has this. */
  locateComponent?(component: Diagnostic["component"]): FileLocation | undefined;
}

/** Each document is read only when its loader is called, so that a bad record does not fail the others. */
export type DocumentLoader = () => InputDocument | Promise<InputDocument>;

export interface InputFile {
  readonly loaders: readonly DocumentLoader[];
  /** Whether the file is written as a list, even a list of one. */
  readonly isList: boolean;
}

export interface InputKind {
  /** The name that `--from` takes. */
  readonly name: string;
  readonly extensions: readonly string[];
  /** `file` is as the user typed it, and "-" is standard input. */
  read(file: string, context: ReadContext): Promise<InputFile>;
}
