// A value in a YAML bibliography, which knows its place and so can say where it has the wrong shape.
import type { OctavoError } from "octavo";
import { describe, isRecord } from "../../../base/check.js";
import type { DataRecord } from "../../../data/record.js";
import type { Source } from "../../../data/source.js";

export class Value {
  constructor(
    readonly source: Source,
    private readonly yaml: DataRecord,
    readonly value: unknown,
    private readonly steps: readonly (string | number)[] = [],
  ) {}

  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  offset(part?: "key"): number {
    return this.yaml.offsetOf(this.steps, part);
  }

  mismatch(expected: string, hint = `write ${expected} here.`): OctavoError {
    return this.source.errorAt(this.offset(), `Expected ${expected}, but got ${describe(this.value ?? null)}.`, hint);
  }

  private child(step: string | number, value: unknown): Value {
    return new Value(this.source, this.yaml, value, [...this.steps, step]);
  }

  /** The first of these fields that is given. */
  get(...names: string[]): Value {
    const record = isRecord(this.value) ? this.value : {};
    const name = names.find((each) => Object.hasOwn(record, each) && record[each] !== null);
    return this.child(name ?? "", name === undefined ? undefined : record[name]);
  }

  /** One value alone is a list of one. */
  get items(): Value[] {
    if (Array.isArray(this.value)) return this.value.map((item, index) => this.child(index, item));
    return this.isGiven ? [this] : [];
  }

  /** With single spaces. Hayagriva may put it in a field, beside a short form, a date or a place. */
  get text(): string {
    const inner = isRecord(this.value) ? this.get("value", "name").value : undefined;
    const value = inner ?? this.value ?? "";
    if (typeof value === "object") throw this.mismatch("text");
    return String(value)
      .replace(/[ \t\n]+/g, " ")
      .trim();
  }
}
