// A file's objects (ISO 32000, 7.5). They are read from first to last, a later one replacing an earlier, so that no
// kind of cross-reference needs reading and none can lead in a circle.
import { unfiltered } from "./filters.js";
import { Damage, Dict, Operator, Ref, Scanner, type Value } from "./syntax.js";

const MOST_UNPACKED = 2 ** 31;
const NONE = new Dict();

export class PdfFile {
  readonly trailer = new Dict();
  private readonly objects = new Map<number, Value>();
  private readonly source: string;
  /** Objects that are only a number, which a stream may name as its length before they are read. */
  private lengths: Map<number, number> | undefined;
  private unpacked = 0;

  constructor(private readonly bytes: Buffer) {
    if (!bytes.subarray(0, 1024).includes("%PDF-"))
      throw new Damage(bytes.length ? 'it does not start with "%PDF-"' : "it is empty");
    if (!bytes.subarray(-1024).includes("%%EOF")) throw new Damage("it is cut short");
    this.source = bytes.toString("latin1");
    const packs = this.readObjects();
    if (this.trailer.has("Encrypt")) throw new Damage("it is encrypted");
    this.unpackObjects(packs);
  }

  /** Returns the object streams, each with the objects that the file defines again after it. */
  private readObjects(): Map<Dict, (id: number) => boolean> {
    const starts = /(?<!\d)(\d{1,10})\s+\d{1,5}\s+obj|trailer(?=\s*<<)/g;
    const places = new Map<number, number>();
    const packs = new Map<Dict, (id: number) => boolean>();
    for (let found = starts.exec(this.source); found; found = starts.exec(this.source)) {
      const { index, 1: id } = found;
      const scanner = new Scanner(this.source, starts.lastIndex);
      const value = scanner.next();
      if (value instanceof Dict) {
        if (scanner.take(/\s*stream[ \t]*(?:\r\n|\n|\r)/y)) value.data = this.streamAt(scanner, value.get("Length"));
        if (!id || value.get("Type") === "XRef") for (const [key, entry] of value) this.trailer.set(key, entry);
        if (value.get("Type") === "ObjStm") packs.set(value, (each) => (places.get(each) ?? 0) > index);
      }
      if (id) {
        this.define(Number(id), value);
        places.set(Number(id), index);
      }
      starts.lastIndex = scanner.at;
    }
    return packs;
  }

  private define(id: number, value: Value | Operator | undefined): void {
    this.objects.set(id, value instanceof Operator ? null : (value ?? null));
  }

  private lengthIn({ id }: Ref): number | undefined {
    this.lengths ??= new Map(
      Array.from(this.source.matchAll(/(?<!\d)(\d{1,10}) 0 obj\s+(\d+)\s+endobj/g), ([, key, length]) => [
        Number(key),
        Number(length),
      ]),
    );
    return this.lengths.get(id);
  }

  private streamAt(scanner: Scanner, stated: Value | undefined): Buffer {
    const start = scanner.at;
    const length = stated instanceof Ref ? this.lengthIn(stated) : stated;
    let end = typeof length === "number" && length >= 0 ? start + length : start;
    if (!/^\s*endstream/.test(this.source.slice(end, end + 20))) end = this.source.indexOf("endstream", start);
    if (end < 0) throw new Damage(`the stream at byte ${start} has no end`);
    scanner.at = end;
    return this.bytes.subarray(start, end);
  }

  private unpackObjects(packs: ReadonlyMap<Dict, (id: number) => boolean>): void {
    for (const [pack, isReplaced] of packs) {
      const source = this.decoded(pack).data.toString("latin1");
      const first = this.number(pack.get("First"), 0);
      const index = source.slice(0, first).match(/\d+/g)?.map(Number) ?? [];
      for (let at = 0, last = -1; at < index.length; at += 2) {
        const [id = 0, start = 0, , end = source.length] = index.slice(at, at + 4);
        if (start <= last) throw new Damage("an object stream is out of order");
        last = start;
        if (!isReplaced(id)) this.define(id, new Scanner(source.slice(first + start, first + end)).next());
      }
    }
  }

  resolve(value: Value | undefined): Value {
    const found = value instanceof Ref ? this.objects.get(value.id) : value;
    return found instanceof Ref ? null : (found ?? null);
  }

  /** Follows keys from one dictionary to the next. */
  get(from: Value | undefined, ...keys: string[]): Value {
    return this.resolve(keys.reduce((value, key) => this.dict(value).get(key), from));
  }

  /** An empty one for anything else. */
  dict(value: Value | undefined): Dict {
    const found = this.resolve(value);
    return found instanceof Dict ? found : NONE;
  }

  /** A single value counts as a list of one. */
  list(value: Value | undefined): Value[] {
    const found = this.resolve(value);
    if (found === null) return [];
    return Array.isArray(found) ? found.map((item) => this.resolve(item)) : [found];
  }

  number(value: Value | undefined, otherwise: number): number {
    const found = this.resolve(value);
    return typeof found === "number" ? found : otherwise;
  }

  numbers(value: Value | undefined): number[] {
    return this.list(value).map((item) => this.number(item, 0));
  }

  /** A stream's bytes, and the filters and parameters that still apply to them. */
  decoded(stream: Value | undefined): { readonly data: Buffer; readonly rest: Value[] } {
    let { data = Buffer.alloc(0) } = this.dict(stream);
    const filters = this.list(this.get(stream, "Filter"));
    const parameters = this.list(this.get(stream, "DecodeParms"));
    for (const [index, filter] of filters.entries()) {
      const parameter = (name: string, otherwise: number) => this.number(this.get(parameters[index], name), otherwise);
      const plain = unfiltered(String(filter), data, parameter);
      if (!plain) return { data, rest: [filters.slice(index), parameters.slice(index)] };
      data = plain;
      if ((this.unpacked += data.length) > MOST_UNPACKED) throw new Damage("it unpacks to over 2 GB");
    }
    return { data, rest: [] };
  }

  /** The dictionaries reached through `next`, in order and each once. */
  *walk(root: Value, next: (node: Dict) => Value[]): Generator<Dict> {
    const seen = new Set([NONE]);
    for (const stack = [root]; stack.length > 0; ) {
      const node = this.dict(stack.pop());
      if (seen.has(node)) continue;
      seen.add(node);
      yield node;
      for (const child of next(node).toReversed()) stack.push(child);
    }
  }
}
