import type { OctavoError } from "octavo";
import { describe, isRecord } from "../../../base/check.js";
import type { DataRecord } from "../../../data/record.js";
import type { Source } from "../../../data/source.js";

/** A value in a YAML bibliography. It knows its path, so an error about its type can point at its line and column. */
export class YamlValue {
  constructor(
    readonly source: Source,
    private readonly yaml: DataRecord,
    readonly value: unknown,
    private readonly segments: readonly (string | number)[] = [],
  ) {}

  get isPresent(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  offset(part?: "key"): number {
    return this.yaml.offsetOf(this.segments, part);
  }

  mismatch(expected: string, hint = `write ${expected} here.`): OctavoError {
    return this.source.errorAt(this.offset(), `Expected ${expected}, but got ${describe(this.value ?? null)}.`, hint);
  }

  private child(segment: string | number, value: unknown): YamlValue {
    return new YamlValue(this.source, this.yaml, value, [...this.segments, segment]);
  }

  /** The first of these fields that is present. If none is, the result is an absent value, whose `text` is "". */
  get(...names: string[]): YamlValue {
    const record = isRecord(this.value) ? this.value : {};
    const name = names.find((each) => Object.hasOwn(record, each) && record[each] !== null);
    return this.child(name ?? "", name === undefined ? undefined : record[name]);
  }

  /** The items of a list. A single value counts as a list of one. */
  get items(): YamlValue[] {
    if (Array.isArray(this.value)) return this.value.map((item, index) => this.child(index, item));
    return this.isPresent ? [this] : [];
  }

  /**
   * The value as text, with white space collapsed. Hayagriva may nest it under "value" or "name", beside other fields.
   */
  get text(): string {
    const inner = isRecord(this.value) ? this.get("value", "name").value : undefined;
    const value = inner ?? this.value ?? "";
    if (typeof value === "object") throw this.mismatch("text");
    return String(value)
      .replace(/[ \t\n]+/g, " ")
      .trim();
  }
}
