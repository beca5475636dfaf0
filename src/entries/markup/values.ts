// Interpolated values. A parser sees only a mark for each, which reads as a word, so no value can be syntax.

import { invalid } from "../../base/check.js";
import { childPath, pathOf } from "../../base/path.js";
import { flatten } from "../../document/content.js";
import type { Node } from "../../document/nodes.js";

/** Unicode keeps these two for a program's own use. */
const [OPEN, CLOSE] = ["\ufdd0", "\ufdd1"];
const MARK = /\ufdd0(\d+)\ufdd1/g;

/** The key, among the options of a parse, of what the marks in its text stand for. */
export const VALUES: unique symbol = Symbol.for("octavo.values");

export const valueMarker = (index: number) => `${OPEN}${index}${CLOSE}`;
export const hasValueMarkers = (text: string) => text.includes(OPEN);
export const defuseValueMarkers = (text: string) => text.replace(/[\ufdd0\ufdd1]/g, "\ufffd");

export class InterpolatedValues {
  constructor(private readonly given: readonly unknown[] = []) {}

  get isEmpty(): boolean {
    return this.given.length === 0;
  }

  itemsOf(index: number): (string | Node)[] {
    const items: (string | Node)[] = [];
    flatten(this.given[index], pathOf("values", index), (item) => items.push(item));
    return items;
  }

  /** The text that was written, in turn with the indices of values. */
  split(text: string): (string | number)[] {
    if (this.isEmpty || !hasValueMarkers(text)) return [text];
    return text.split(MARK).map((part, index) => (index % 2 === 0 ? part : Number(part)));
  }

  /** The strings of a list that is all of some text, and holds nothing else. */
  stringListIn(text: string): string[] | undefined {
    const [before, index, after, more] = this.split(text.trim());
    const value = before === "" && after === "" && more === undefined && typeof index === "number" ? index : -1;
    const items = Array.isArray(this.given[value]) ? this.itemsOf(value) : [];
    return items.length > 1 && items.every((item) => typeof item === "string") ? items : undefined;
  }

  /** The text with each value in its place, as `write` spells it. */
  fill(text: string, write: (value: string, before: string) => string = (value) => value): string {
    let filled = "";
    for (const part of this.split(text)) {
      for (const item of typeof part === "string" ? [] : this.itemsOf(part)) {
        if (typeof item !== "string")
          throw invalid(
            childPath("values", part),
            "A node stands where only text can, as in an address or a formula.",
            "interpolate a string there.",
          );
        filled += write(item, filled);
      }
      if (typeof part === "string") filled += part;
    }
    return filled;
  }

  /** The text with each string in its place, and nothing for a node. */
  fillStrings(text: string): string {
    const parts = this.split(text).flatMap((part) => (typeof part === "string" ? [part] : this.itemsOf(part)));
    return parts.filter((part) => typeof part === "string").join("");
  }

  /** The text on one line and without its nodes, as a name for something. */
  toSingleLine(text: string | undefined): string | undefined {
    return (
      this.fillStrings(text ?? "")
        .replace(/\s+/g, " ")
        .trim() || undefined
    );
  }
}
