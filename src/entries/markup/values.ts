// The values that are interpolated into Markdown or HTML, as in md`Dear ${name}`.
//
// The parser never sees a value. It sees a marker in its place: the value's index between two noncharacters, which
// parses as an ordinary word. The value is put in only when nodes are made. So no value can be read as syntax, and
// nothing needs escaping.

import { invalid } from "../../base/check.js";
import { childPath, pathOf } from "../../base/path.js";
import { flatten } from "../../document/content.js";
import type { Node } from "../../document/nodes.js";

/** Unicode reserves these two noncharacters for a program's own use. */
const [OPEN, CLOSE] = ["\ufdd0", "\ufdd1"];
const MARKER = /\ufdd0(\d+)\ufdd1/g;

/** The key of an internal option: the values that the markers in the text stand for. */
export const VALUES: unique symbol = Symbol.for("octavo.values");

export const valueMarker = (index: number) => `${OPEN}${index}${CLOSE}`;
export const hasValueMarkers = (text: string) => text.includes(OPEN);
/** Replaces marker characters that the caller's own text has, so that it cannot refer to a value. */
export const defuseValueMarkers = (text: string) => text.replace(/[\ufdd0\ufdd1]/g, "\ufffd");

export class InterpolatedValues {
  constructor(private readonly values: readonly unknown[] = []) {}

  get isEmpty(): boolean {
    return this.values.length === 0;
  }

  /** The value at `index`, as a flat list of strings and nodes. */
  itemsOf(index: number): (string | Node)[] {
    const items: (string | Node)[] = [];
    flatten(this.values[index], pathOf("values", index), (item) => items.push(item));
    return items;
  }

  /** Splits a text at its markers. Text and the indices of values alternate: `["Dear ", 0, ","]`. */
  split(text: string): (string | number)[] {
    if (this.isEmpty || !hasValueMarkers(text)) return [text];
    return text.split(MARKER).map((part, index) => (index % 2 === 0 ? part : Number(part)));
  }

  /** If the whole text is one marker, and its value is an array of several strings, returns those strings. */
  stringListIn(text: string): string[] | undefined {
    const [before, index, after, more] = this.split(text.trim());
    const value = before === "" && after === "" && more === undefined && typeof index === "number" ? index : -1;
    const items = Array.isArray(this.values[value]) ? this.itemsOf(value) : [];
    return items.length > 1 && items.every((item) => typeof item === "string") ? items : undefined;
  }

  /**
   * Replaces each marker with its value, which must be text. `escape` also gets the text that comes before the value.
   */
  fill(text: string, escapeValue: (value: string, before: string) => string = (value) => value): string {
    let filled = "";
    for (const part of this.split(text)) {
      for (const item of typeof part === "string" ? [] : this.itemsOf(part)) {
        if (typeof item !== "string")
          throw invalid(
            childPath("values", part),
            "A node stands where only text can, as in an address or a formula.",
            "interpolate a string there.",
          );
        filled += escapeValue(item, filled);
      }
      if (typeof part === "string") filled += part;
    }
    return filled;
  }

  /** Replaces each marker with the strings in its value, and drops any nodes. */
  fillStrings(text: string): string {
    const parts = this.split(text).flatMap((part) => (typeof part === "string" ? [part] : this.itemsOf(part)));
    return parts.filter((part) => typeof part === "string").join("");
  }

  /** `fillStrings`, with white space collapsed, for use as a title or a name. Undefined if no text is left. */
  toSingleLine(text: string | undefined): string | undefined {
    return (
      this.fillStrings(text ?? "")
        .replace(/\s+/g, " ")
        .trim() || undefined
    );
  }
}
