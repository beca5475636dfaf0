// JSON and JSON Lines, with comments and trailing commas. JSON.parse would lose digits and places.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { isTextPosition, type PathSegment } from "../../../../base/path.js";
import { type DataRecord, type ParsedRecords, pastingHint, type ReadNumber } from "../../../../data/record.js";
import { badInput } from "../../problem.js";
import type { Source } from "../source.js";
import { numberAsTyped } from "./numbers.js";

const QUOTE = 'put names and text in straight double quotes, and so any number such as "007" or "1,5".';
const MISTAKES: Readonly<Record<string, readonly [message: string, hint: string]>> = {
  CommaExpected: ["A comma is missing before this.", "separate fields and items with commas."],
  ColonExpected: ["A colon is missing before this.", 'write a field as "name": value.'],
  ValueExpected: ["A value is missing here.", "add one, or remove the comma before it."],
  PropertyNameExpected: ["A field's name is missing here.", QUOTE],
  CloseBraceExpected: ['A "}" is missing.', "close the object; the file may have been cut short."],
  CloseBracketExpected: ['A "]" is missing.', "close the list; the file may have been cut short."],
  EndOfFileExpected: ["There is more after the data's end.", "remove it, or give one record a line in a .jsonl file."],
  UnexpectedEndOfString: ["This text has no closing quote.", "close it on the same line; write a line break as \\n."],
  InvalidEscapeCharacter: ["This text has a lone backslash.", "write a backslash as \\\\."],
  InvalidCharacter: ["This text has a tab or another control character.", "write a tab as \\t."],
};

function offsetIn(root: Node, steps: readonly PathSegment[], part: "key" | "value"): number {
  let node = root;
  let key = root;
  for (const step of steps) {
    if (isTextPosition(step)) break;
    const children = node.children ?? [];
    const child =
      node.type === "array" ? children[Number(step)] : children.find((each) => each.children?.[0]?.value === `${step}`);
    if (!child) return key.offset;
    key = child;
    node = child.type === "property" ? (child.children?.[1] ?? child) : child;
  }
  return (part === "key" ? key : node).offset;
}

/** A stretch of a source that holds one JSON value. */
class Stretch {
  constructor(
    private readonly source: Source,
    private readonly start: number,
    private readonly text: string,
    private readonly readNumber: ReadNumber,
  ) {}

  parse(): Node {
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    const [first] = errors;
    if (root && !first) return root;
    const offset = Math.min(first?.offset ?? 0, this.text.trimEnd().length);
    const known = /\d\d/.test(this.text.slice(offset - 1, offset + 1)) ? undefined : first;
    const [message, hint] = (known && MISTAKES[printParseErrorCode(known.error)]) ?? ["This is not JSON.", QUOTE];
    const place = this.source.placeAt(this.start + offset);
    throw badInput(place, message, pastingHint(this.text, offset) ?? hint);
  }

  recordOf(node: Node): DataRecord {
    return {
      value: this.read(node, undefined),
      problems: [],
      offsetOf: (steps, part = "value") => this.start + offsetIn(node, steps, part),
    };
  }

  private read(node: Node, key: unknown): unknown {
    const { type, offset, length, children = [] } = node;
    if (type === "number") return this.readNumber(this.text.slice(offset, offset + length), key);
    if (type === "array") return children.map((child) => this.read(child, key));
    if (type !== "object") return node.value;
    const fields = new Map<string, unknown>();
    for (const { children: [name, value] = [] } of children) {
      if (!name || !value) continue;
      if (fields.has(name.value)) {
        const place = this.source.placeAt(this.start + name.offset);
        throw badInput(place, `"${name.value}" is given twice.`, "remove one of them.");
      }
      fields.set(name.value, this.read(value, name.value));
    }
    return Object.fromEntries(fields);
  }
}

export function parseJsonLines(source: Source, readNumber: ReadNumber = numberAsTyped): ParsedRecords {
  // Some programs export one array under this name.
  if (/^\s*\[/.test(source.text)) return parseJson(source, readNumber);
  const records = Array.from(source.text.matchAll(/[^\n]+/g))
    .filter(([line]) => !/^\s*(\/\/|$)/.test(line))
    .map(({ 0: line, index }) => () => {
      const stretch = new Stretch(source, index, line, readNumber);
      return stretch.recordOf(stretch.parse());
    });
  return { records, isList: true };
}

/** Whether one line is a whole object, and the next starts another. */
const isJsonLines = (text: string) => /^\s*\{[^\n]*\}[ \t]*\n\s*\{/.test(text) && !/^[ \t]*[\]}]/m.test(text);

export function parseJson(source: Source, readNumber: ReadNumber = numberAsTyped): ParsedRecords {
  if (isJsonLines(source.text)) return parseJsonLines(source, readNumber);
  const stretch = new Stretch(source, 0, source.text, readNumber);
  const root = stretch.parse();
  const isList = root.type === "array";
  return { records: (isList ? (root.children ?? []) : [root]).map((node) => () => stretch.recordOf(node)), isList };
}
