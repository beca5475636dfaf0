// Reads a file's objects (ISO 32000, 7.5). It scans the file from start to end, and a later object replaces an earlier
// one with the same number. So cross-reference tables are never read, and a broken or circular one does no harm.
import { decodeFilter } from "./filters.js";
import { MalformedPdfError, Operator, ParsedDict, ParsedRef, type ParsedValue, PdfScanner } from "./syntax.js";

const MAX_DECODED_BYTES = 2 ** 31;
const EMPTY_DICT = new ParsedDict();

export class PdfObjectReader {
  readonly trailer = new ParsedDict();
  private readonly objects = new Map<number, ParsedValue>();
  private readonly source: string;
  /** The objects that are just a number. A stream's /Length may refer to one that the scan has not reached yet. */
  private lengths: Map<number, number> | undefined;
  private decodedBytes = 0;

  constructor(private readonly bytes: Buffer) {
    if (!bytes.subarray(0, 1024).includes("%PDF-"))
      throw new MalformedPdfError(bytes.length ? 'it does not start with "%PDF-"' : "it is empty");
    if (!bytes.subarray(-1024).includes("%%EOF")) throw new MalformedPdfError("it is cut short");
    this.source = bytes.toString("latin1");
    const objectStreams = this.readObjects();
    if (this.trailer.has("Encrypt")) throw new MalformedPdfError("it is encrypted");
    this.readObjectStreams(objectStreams);
  }

  /** Returns the object streams, each with a test of whether the file defines an object again after that stream. */
  private readObjects(): Map<ParsedDict, (id: number) => boolean> {
    const starts = /(?<!\d)(\d{1,10})\s+\d{1,5}\s+obj|trailer(?=\s*<<)/g;
    const offsets = new Map<number, number>();
    const objectStreams = new Map<ParsedDict, (id: number) => boolean>();
    for (let found = starts.exec(this.source); found; found = starts.exec(this.source)) {
      const { index, 1: id } = found;
      const scanner = new PdfScanner(this.source, starts.lastIndex);
      const value = scanner.next();
      if (value instanceof ParsedDict) {
        if (scanner.take(/\s*stream[ \t]*(?:\r\n|\n|\r)/y)) value.data = this.streamAt(scanner, value.get("Length"));
        if (!id || value.get("Type") === "XRef") for (const [key, entry] of value) this.trailer.set(key, entry);
        if (value.get("Type") === "ObjStm") objectStreams.set(value, (each) => (offsets.get(each) ?? 0) > index);
      }
      if (id) {
        this.define(Number(id), value);
        offsets.set(Number(id), index);
      }
      starts.lastIndex = scanner.at;
    }
    return objectStreams;
  }

  private define(id: number, value: ParsedValue | Operator | undefined): void {
    this.objects.set(id, value instanceof Operator ? null : (value ?? null));
  }

  private lengthIn({ id }: ParsedRef): number | undefined {
    this.lengths ??= new Map(
      Array.from(this.source.matchAll(/(?<!\d)(\d{1,10}) 0 obj\s+(\d+)\s+endobj/g), ([, key, length]) => [
        Number(key),
        Number(length),
      ]),
    );
    return this.lengths.get(id);
  }

  private streamAt(scanner: PdfScanner, stated: ParsedValue | undefined): Buffer {
    const start = scanner.at;
    const length = stated instanceof ParsedRef ? this.lengthIn(stated) : stated;
    let end = typeof length === "number" && length >= 0 ? start + length : start;
    if (!/^\s*endstream/.test(this.source.slice(end, end + 20))) end = this.source.indexOf("endstream", start);
    if (end < 0) throw new MalformedPdfError(`the stream at byte ${start} has no end`);
    scanner.at = end;
    return this.bytes.subarray(start, end);
  }

  private readObjectStreams(objectStreams: ReadonlyMap<ParsedDict, (id: number) => boolean>): void {
    for (const [objectStream, isReplaced] of objectStreams) {
      const source = this.decodeStream(objectStream).data.toString("latin1");
      const first = this.number(objectStream.get("First"), 0);
      const index = source.slice(0, first).match(/\d+/g)?.map(Number) ?? [];
      for (let at = 0, last = -1; at < index.length; at += 2) {
        const [id = 0, start = 0, , end = source.length] = index.slice(at, at + 4);
        if (start <= last) throw new MalformedPdfError("an object stream is out of order");
        last = start;
        if (!isReplaced(id)) this.define(id, new PdfScanner(source.slice(first + start, first + end)).next());
      }
    }
  }

  resolve(value: ParsedValue | undefined): ParsedValue {
    const found = value instanceof ParsedRef ? this.objects.get(value.id) : value;
    return found instanceof ParsedRef ? null : (found ?? null);
  }

  /** Follows keys from one dictionary to the next. */
  get(from: ParsedValue | undefined, ...keys: string[]): ParsedValue {
    return this.resolve(keys.reduce((value, key) => this.dict(value).get(key), from));
  }

  /** Returns an empty dictionary if the value is not a dictionary. */
  dict(value: ParsedValue | undefined): ParsedDict {
    const found = this.resolve(value);
    return found instanceof ParsedDict ? found : EMPTY_DICT;
  }

  /** A single value counts as a list of one. */
  list(value: ParsedValue | undefined): ParsedValue[] {
    const found = this.resolve(value);
    if (found === null) return [];
    return Array.isArray(found) ? found.map((item) => this.resolve(item)) : [found];
  }

  number(value: ParsedValue | undefined, fallback: number): number {
    const found = this.resolve(value);
    return typeof found === "number" ? found : fallback;
  }

  numbers(value: ParsedValue | undefined): number[] {
    return this.list(value).map((item) => this.number(item, 0));
  }

  /**
   * Returns a stream's decoded bytes. `rest` holds the filters that were not undone, such as JPEG, and their
   * parameters.
   */
  decodeStream(stream: ParsedValue | undefined): { readonly data: Buffer; readonly rest: ParsedValue[] } {
    let { data = Buffer.alloc(0) } = this.dict(stream);
    const filters = this.list(this.get(stream, "Filter"));
    const parameters = this.list(this.get(stream, "DecodeParms"));
    for (const [index, filter] of filters.entries()) {
      const parameter = (name: string, fallback: number) => this.number(this.get(parameters[index], name), fallback);
      const decoded = decodeFilter(String(filter), data, parameter);
      if (!decoded) return { data, rest: [filters.slice(index), parameters.slice(index)] };
      data = decoded;
      if ((this.decodedBytes += data.length) > MAX_DECODED_BYTES)
        throw new MalformedPdfError("it unpacks to over 2 GB");
    }
    return { data, rest: [] };
  }

  /** Walks a tree of dictionaries depth first. `next` gives a node's children. No node is visited twice. */
  *walk(root: ParsedValue, next: (node: ParsedDict) => ParsedValue[]): Generator<ParsedDict> {
    const seen = new Set([EMPTY_DICT]);
    for (const stack = [root]; stack.length > 0; ) {
      const node = this.dict(stack.pop());
      if (seen.has(node)) continue;
      seen.add(node);
      yield node;
      for (const child of next(node).toReversed()) stack.push(child);
    }
  }
}
