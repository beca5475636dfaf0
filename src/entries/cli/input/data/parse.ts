// Parses data files: JSON, JSON Lines and YAML. JSON may have comments and trailing commas.
//
// JSON.parse is not used, because it rounds long numbers and does not say where each value is. An unquoted number is
// passed to a `ReadNumber` function as the text that was typed.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { isTextPosition, type PathSegment } from "../../../../base/path.js";
import { type DataRecord, type ParsedRecords, pastingHint, type ReadNumber } from "../../../../data/record.js";
import { parseYaml as parseYamlText } from "../../../../data/yaml.js";
import { inputError } from "../../problem.js";
import type { SourceFile } from "../source-file.js";
import { numberAsTyped } from "./numbers.js";

const QUOTE_HINT = 'put names and text in straight double quotes, and so any number such as "007" or "1,5".';
const SYNTAX_ERRORS: Readonly<Record<string, readonly [message: string, hint: string]>> = {
  CommaExpected: ["A comma is missing before this.", "separate fields and items with commas."],
  ColonExpected: ["A colon is missing before this.", 'write a field as "name": value.'],
  ValueExpected: ["A value is missing here.", "add one, or remove the comma before it."],
  PropertyNameExpected: ["A field's name is missing here.", QUOTE_HINT],
  CloseBraceExpected: ['A "}" is missing.', "close the object; the file may have been cut short."],
  CloseBracketExpected: ['A "]" is missing.', "close the list; the file may have been cut short."],
  EndOfFileExpected: ["There is more after the data's end.", "remove it, or give one record a line in a .jsonl file."],
  UnexpectedEndOfString: ["This text has no closing quote.", "close it on the same line; write a line break as \\n."],
  InvalidEscapeCharacter: ["This text has a lone backslash.", "write a backslash as \\\\."],
  InvalidCharacter: ["This text has a tab or another control character.", "write a tab as \\t."],
};

function findOffset(root: Node, steps: readonly PathSegment[], part: "key" | "value"): number {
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

/** A part of a file that holds one JSON value: the whole file, or one line of JSON Lines. */
class JsonSlice {
  constructor(
    private readonly source: SourceFile,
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
    // An error between two digits means a number with a leading zero, for which the parser's own reason would mislead.
    const known = /\d\d/.test(this.text.slice(offset - 1, offset + 1)) ? undefined : first;
    const [message, hint] = (known && SYNTAX_ERRORS[printParseErrorCode(known.error)]) ?? [
      "This is not JSON.",
      QUOTE_HINT,
    ];
    const location = this.source.locationAt(this.start + offset);
    throw inputError(location, message, pastingHint(this.text, offset) ?? hint);
  }

  recordOf(node: Node): DataRecord {
    return {
      value: this.read(node, undefined),
      problems: [],
      offsetOf: (steps, part = "value") => this.start + findOffset(node, steps, part),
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
        const location = this.source.locationAt(this.start + name.offset);
        throw inputError(location, `"${name.value}" is given twice.`, "remove one of them.");
      }
      fields.set(name.value, this.read(value, name.value));
    }
    return Object.fromEntries(fields);
  }
}

export function parseJsonLines(source: SourceFile, readNumber: ReadNumber = numberAsTyped): ParsedRecords {
  // Some programs export a single JSON array with the extension .jsonl.
  if (/^\s*\[/.test(source.text)) return parseJson(source, readNumber);
  const records = Array.from(source.text.matchAll(/[^\n]+/g))
    .filter(([line]) => !/^\s*(\/\/|$)/.test(line))
    .map(({ 0: line, index }) => () => {
      const slice = new JsonSlice(source, index, line, readNumber);
      return slice.recordOf(slice.parse());
    });
  return { records, isList: true };
}

/** Whether one line is a whole object, and the next starts another. */
const isJsonLines = (text: string) => /^\s*\{[^\n]*\}[ \t]*\n\s*\{/.test(text) && !/^[ \t]*[\]}]/m.test(text);

export function parseJson(source: SourceFile, readNumber: ReadNumber = numberAsTyped): ParsedRecords {
  if (isJsonLines(source.text)) return parseJsonLines(source, readNumber);
  const slice = new JsonSlice(source, 0, source.text, readNumber);
  const root = slice.parse();
  const isList = root.type === "array";
  return { records: (isList ? (root.children ?? []) : [root]).map((node) => () => slice.recordOf(node)), isList };
}

export const parseYaml = (source: SourceFile, readNumber: ReadNumber = numberAsTyped) =>
  parseYamlText(source.text, readNumber, true);

/** Parses a file whose name does not say whether it is JSON or YAML, by its first character. */
export const parseData = (source: SourceFile, readNumber?: ReadNumber) =>
  /^\s*([[{]|\/[/*])/.test(source.text) ? parseJson(source, readNumber) : parseYaml(source, readNumber);
