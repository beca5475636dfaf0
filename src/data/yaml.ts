// YAML in which an unquoted date, id or amount is the text that was typed, and every value has a place.
import type { Document, Pair, Scalar, YAMLMap } from "yaml";
import { messageOf } from "../base/callback.js";
import { isDate } from "../base/cross-realm.js";
import { loadYaml } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import { isTextPosition, type PathSegment } from "../base/path.js";
import { type DataRecord, type ParsedRecords, type ParseProblem, pastingHint, type ReadNumber } from "./record.js";
import type { Source } from "./source.js";

/** The parser reads such a line as fields within fields, and goes on. */
const COLON = "BLOCK_AS_IMPLICIT_KEY";
const MISTAKES: Readonly<Record<string, readonly [hint: string, message?: string]>> = {
  TAB_AS_INDENT: ["indent with spaces."],
  DUPLICATE_KEY: ["remove one of them."],
  MISSING_CHAR: ["check this line and the one before for a missing quote, colon or bracket."],
  [COLON]: [
    'put text that holds ": " in quotes, or else line up the fields of one level.',
    "A colon in this text starts a field",
  ],
};
const HINT = 'line up the fields of one level, and put text that holds ": " or starts with a sign in quotes.';

const startOf = (node: unknown) => (loadYaml().isNode(node) ? node.range?.[0] : undefined);

const indexes = new WeakMap<YAMLMap, ReadonlyMap<string, Pair>>();

function pairsOf(map: YAMLMap): ReadonlyMap<string, Pair> {
  const index = indexes.get(map) ?? new Map(map.items.map((pair) => [String(pair.key), pair]));
  indexes.set(map, index);
  return index;
}

function offsetIn(document: Document, root: unknown, steps: readonly PathSegment[], part: "key" | "value"): number {
  const { isAlias, isMap, isSeq } = loadYaml();
  let [key, node] = [root, root];
  for (const step of steps) {
    if (isTextPosition(step)) break;
    const holder = isAlias(node) ? node.resolve(document) : node;
    const pair = isMap(holder) && pairsOf(holder).get(String(step));
    const item = isSeq(holder) && holder.items[Number(step)];
    if (pair) [key, node] = [pair.key, pair.value];
    else if (item) key = node = item;
    else if (isMap(holder) || isSeq(holder)) return startOf(key) ?? 0;
  }
  return startOf(part === "key" ? key : node) ?? startOf(key) ?? 0;
}

/** The parser recurses for each level. Brackets in text count too, but no text leaves hundreds open. */
function tooDeep(text: string): ParseProblem | undefined {
  let depth = 0;
  for (const { 0: found, index: offset } of text.matchAll(/[[\]{}]|^[ ?-]{400}/gm)) {
    depth = Math.max(0, depth + ("[{".includes(found) ? 1 : -1));
    if (depth <= LIMITS.nesting && found.length === 1) continue;
    const message = `The depth of nesting is past the limit of ${LIMITS.nesting}.`;
    return { offset, message, hint: "flatten it.", code: "limit_exceeded" };
  }
  return undefined;
}

/** A number, a code such as "A-17" or "B", or the mark of an interpolated value. */
const CODE = /^(?!TODO|FIXME|NOTE)(?:[\w./-]*\d[\w./-]*|[A-Z][A-Z-]*(?=,|$))|\ufdd0/;
/** A phrase cannot end in these. */
const OPEN_END = /\s(?:the|a|an|of|your|our|and|or|with|by|to|for)$/;

/** Whether a comment, one space after a value, reads as more of it, as in "Order # INV-77" and "Total # of items". */
function continues(value: string, rest: string): boolean {
  const [, gap, comment] = /^ #( ?)([^\s#].*)/.exec(rest) ?? [];
  if (comment === undefined) return false;
  const words = comment.replace(/\s#\s.*/, "").trim();
  const [code] = CODE.exec(words) ?? [];
  if (code === undefined) return OPEN_END.test(value) || words.startsWith("of ");
  if (gap === "" || code === words || code === "\ufdd0") return true;
  // More words follow. After a date or a keyword, as in "A4 # 210 by 297", they explain it.
  return /[A-Z][a-z]|[^!-~]/.test(value) || (/^[A-Z]+$/.test(value) && code.length > 2);
}

/** "color: #f00" and "Ranked #1" lose their ends to a comment. In prose, so does "The #MeToo era". */
function cutByComment(
  { value, range, type }: Scalar,
  key: string,
  text: string,
  isProse = false,
): ParseProblem | undefined {
  const from = (value === null ? range?.[0] : range?.[1]) ?? 0;
  const rest = text.slice(from, from + 80);
  const isSuspect =
    /^ #\d/.test(rest) || (typeof value === "string" && continues(value, rest)) || (isProse && /^ #[^\s#]/.test(rest));
  if (!(value === null ? /^[ \t]*#[^\s#]/.test(rest) : type === "PLAIN" && isSuspect)) return undefined;
  const message = `"#" starts a comment, so ${key} is ${value === null ? "empty" : "cut short"}.`;
  return { offset: from + rest.indexOf("#"), message, hint: "put the value in quotes.", isComment: true };
}

/** Says whether the value under these keys, the outermost first, is text that is printed as it was typed. */
export type IsProse = (keys: readonly string[]) => boolean;

/**
 * Gives unquoted prose back what YAML took from it: a number after "#", a first word that starts with "!" or "&", and
 * words such as "True". Returns a flaw for a comment that may or may not be part of it.
 */
function restoreProse(
  scalar: Scalar,
  key: string,
  text: string,
  aliased: ReadonlySet<string>,
): ParseProblem | undefined {
  const { type, source = "", range, tag, anchor } = scalar;
  if (type !== "PLAIN" || !range) return undefined;
  const flaw = cutByComment(scalar, key, text, true);
  const [comment = ""] = flaw ? text.slice(flaw.offset).split("\n", 1) : [];
  const isText = /^#(?:[\w-]*[\d\ufdd0]|(?:[\da-f]{3}){1,2}$)/i.test(comment);
  const opening = [tag?.startsWith("!") ? tag : "", anchor && !aliased.has(anchor) ? `&${anchor}` : ""];
  const words = [...opening, source, isText ? comment.replace(/\s+# .*/, "").trim() : ""].filter(Boolean).join(" ");
  if (!/^(?:|~|null|false|true)$/.test(words)) scalar.value = words;
  return isText && !continues(words, /\s+# .*/.exec(comment)?.[0] ?? "") ? undefined : flaw;
}

/** YAML folds the dashes under an item of a list into its line. */
function withDashLines(value: string, typed: string): string {
  if (!/\n *- /.test(typed)) return value;
  const dashes = Array.from(typed.matchAll(/(\n *| )- /g), ([, before = " "]) => before);
  const parts = value.split(/(?:\n *| )- /);
  return parts.length === dashes.length + 1
    ? parts.reduce((all, part, index) => `${all}${dashes[index - 1]}- ${part}`)
    : value;
}

/** Gives each scalar the value that its writer meant, and finds what the parser lets pass. */
function settle(document: Document, text: string, readNumber: ReadNumber, isProse?: IsProse): ParseProblem[] {
  const { isPair, visit } = loadYaml();
  const flaws: ParseProblem[] = [];
  const anchors = new Set<string | undefined>();
  const aliased = new Set<string>();
  if (isProse) visit(document, { Alias: (_, { source }) => void aliased.add(source) });
  visit(document, {
    Collection: (_, { anchor }) => void anchors.add(anchor),
    Alias(_, alias) {
      const message = `No value before this is marked &${alias.source}.`;
      if (!anchors.has(alias.source))
        flaws.push({ offset: startOf(alias) ?? 0, message, hint: 'put text that starts with "*" in quotes.' });
    },
    Scalar(position, scalar, above) {
      const { source = "", range, anchor } = scalar;
      anchors.add(anchor);
      if (position === "key") return;
      const key = String(above.findLast(isPair)?.key ?? "the text");
      const isPrinted = isProse?.(above.filter(isPair).map((pair) => String(pair.key)));
      const flaw = isPrinted ? restoreProse(scalar, key, text, aliased) : !isProse && cutByComment(scalar, key, text);
      if (flaw) flaws.push(flaw);
      // YAML 1.1 reads a date as an instant, which may fall on another day than the one typed.
      if (isDate(scalar.value)) scalar.value = source;
      if (typeof scalar.value === "number") scalar.value = readNumber(source, key);
      if (typeof position === "number" && typeof scalar.value === "string")
        scalar.value = withDashLines(scalar.value, text.slice(range?.[0], range?.[1]));
    },
  });
  return flaws;
}

function flawsOf(document: Document, text: string, readNumber: ReadNumber, isProse?: IsProse) {
  const fatal = document.errors.findIndex(({ code }) => code !== COLON);
  // What follows a mistake that the parser cannot pass is mostly its echo.
  const errors = document.errors
    .slice(0, fatal < 0 ? undefined : fatal + 1)
    .map(({ code, message, pos: [offset] }): ParseProblem => {
      const [hint = HINT, own = message] = MISTAKES[code] ?? [];
      return { offset, message: `${own}.`, hint: pastingHint(text, offset) ?? hint };
    });
  return {
    flaws: fatal < 0 ? [...errors, ...settle(document, text, readNumber, isProse)] : errors,
    hasValue: fatal < 0,
  };
}

/** A record for each document. With `splitsList`, a lone document that is a list gives one for each item. */
export function parseYaml(
  text: string,
  readNumber: ReadNumber = String,
  splitsList = false,
  isProse?: IsProse,
): ParsedRecords {
  const { isNode, isScalar, isSeq, parseAllDocuments } = loadYaml();
  const refused = tooDeep(text);
  if (refused)
    return { records: [() => ({ value: undefined, problems: [refused], offsetOf: () => 0 })], isList: false };
  const recordOf = (document: Document, node: unknown, { flaws, hasValue }: ReturnType<typeof flawsOf>): DataRecord => {
    const offsetOf: DataRecord["offsetOf"] = (steps, part = "value") => offsetIn(document, node, steps, part);
    try {
      const value = hasValue && isNode(node) ? node.toJS(document, { maxAliasCount: LIMITS.yamlAliases }) : undefined;
      return { value, problems: flaws, offsetOf };
    } catch (error) {
      const message = `${messageOf(error)}.`;
      const flaw: ParseProblem = {
        offset: offsetOf([]),
        message,
        hint: "write the values out in full.",
        code: "limit_exceeded",
      };
      return { value: undefined, problems: flaws.length > 0 ? flaws : [flaw], offsetOf };
    }
  };
  const documents = parseAllDocuments(text, { merge: true, prettyErrors: false, logLevel: "error" }).filter(
    ({ contents, errors }) => errors.length > 0 || !(isScalar(contents) && contents.value === null),
  );
  const [first] = documents;
  if (splitsList && documents.length === 1 && first && isSeq(first.contents)) {
    const found = flawsOf(first, text, readNumber);
    if (found.flaws.length > 0) return { records: [() => recordOf(first, undefined, found)], isList: false };
    return { records: first.contents.items.map((item) => () => recordOf(first, item, found)), isList: true };
  }
  const records = documents.map(
    (each) => () => recordOf(each, each.contents, flawsOf(each, text, readNumber, isProse)),
  );
  return { records, isList: records.length > 1 };
}

/**
 * The one document in a stretch of a source, with its flaws, and with places in the whole source. With `isProse`, only
 * comments in prose are flaws.
 */
export function parseYamlDocument(source: Source, start = 0, end = source.text.length, isProse?: IsProse): DataRecord {
  const [first, second] = parseYaml(source.text.slice(start, end), String, false, isProse).records;
  if (second)
    throw source.errorAt(start + second().offsetOf([]), "A second document starts here.", 'remove the "---" above it.');
  const { value, problems: flaws, offsetOf } = first?.() ?? { value: null, problems: [], offsetOf: () => 0 };
  const moved = flaws.map((flaw) => ({ ...flaw, offset: start + flaw.offset }));
  return { value, problems: moved, offsetOf: (steps, part) => start + offsetOf(steps, part) };
}

/** The same, but its first flaw is thrown. Comments are left to the caller. */
export function readYaml(source: Source, isProse: IsProse, start?: number, end?: number): DataRecord {
  const record = parseYamlDocument(source, start, end, isProse);
  const flaw = record.problems.find(({ isComment }) => !isComment);
  if (flaw) throw source.errorAt(flaw.offset, flaw.message, flaw.hint, flaw.code);
  return record;
}
