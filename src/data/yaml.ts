// Parses YAML that people write by hand. The library `yaml` does the parsing, and this file adds three things:
//
// - An unquoted date, id or amount keeps the text that was typed, so `007` does not become 7.
// - A `#` that was probably meant as text, as in `name: Order #17`, is reported and not silently taken as a comment.
// - The offset of every value can be looked up, so that an error can name its line.
import type { Document, Pair, Scalar, YAMLMap } from "yaml";
import { messageOf } from "../base/callback.js";
import { isDate } from "../base/cross-realm.js";
import { loadYaml } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import { isTextPosition, type PathSegment } from "../base/path.js";
import { type DataRecord, type ParsedRecords, type ParseProblem, pastingHint, type ReadNumber } from "./record.js";
import type { Source } from "./source.js";

/** The parser's code for a line such as `a: b: c`. It reads that as nested fields, and can go on parsing after it. */
const COLON_IN_TEXT = "BLOCK_AS_IMPLICIT_KEY";
const PARSER_ERROR_TEXTS: Readonly<Record<string, readonly [hint: string, message?: string]>> = {
  TAB_AS_INDENT: ["indent with spaces."],
  DUPLICATE_KEY: ["remove one of them, or join their values.", "This field is given twice"],
  MISSING_CHAR: [
    "check this line and the one before for a missing quote, colon or bracket, and indent the later lines of a quoted text.",
  ],
  [COLON_IN_TEXT]: [
    'put text that holds ": " in quotes, or else line up the fields of one level.',
    "A colon in this text starts a field",
  ],
};
const DEFAULT_HINT = 'line up the fields of one level, and put text that holds ": " or starts with a sign in quotes.';

const startOf = (node: unknown) => (loadYaml().isNode(node) ? node.range?.[0] : undefined);

const pairsByKey = new WeakMap<YAMLMap, ReadonlyMap<string, Pair>>();

function pairsOf(map: YAMLMap): ReadonlyMap<string, Pair> {
  const index = pairsByKey.get(map) ?? new Map(map.items.map((pair) => [String(pair.key), pair]));
  pairsByKey.set(map, index);
  return index;
}

function findOffset(document: Document, root: unknown, steps: readonly PathSegment[], part: "key" | "value"): number {
  const { isAlias, isMap, isSeq } = loadYaml();
  let [key, node] = [root, root];
  for (const step of steps) {
    if (isTextPosition(step)) break;
    const collection = isAlias(node) ? node.resolve(document) : node;
    const pair = isMap(collection) && pairsOf(collection).get(String(step));
    const item = isSeq(collection) && collection.items[Number(step)];
    if (pair) [key, node] = [pair.key, pair.value];
    else if (item) key = node = item;
    else if (isMap(collection) || isSeq(collection)) return startOf(key) ?? 0;
  }
  return startOf(part === "key" ? key : node) ?? startOf(key) ?? 0;
}

/**
 * Checks the depth before parsing, because the parser recurses for each level. Brackets inside strings are counted too,
 * but no real text leaves hundreds of them open.
 */
function findExcessiveNesting(text: string): ParseProblem | undefined {
  let depth = 0;
  for (const { 0: found, index: offset } of text.matchAll(/[[\]{}]|^[ ?-]{400}/gm)) {
    depth = Math.max(0, depth + ("[{".includes(found) ? 1 : -1));
    if (depth <= LIMITS.nesting && found.length === 1) continue;
    const message = `The depth of nesting is past the limit of ${LIMITS.nesting}.`;
    return { offset, message, hint: "flatten it.", code: "limit_exceeded" };
  }
  return undefined;
}

/** Matches a number, a code such as "A-17" or "B", or U+FDD0, which stands for an interpolated value. */
const CODE = /^(?!TODO|FIXME|NOTE)(?:[\w./-]*\d[\w./-]*|[A-Z][A-Z-]*(?=,|$))|\ufdd0/;
/** A phrase that ends in one of these words is unfinished. */
const UNFINISHED_PHRASE = /\s(?:the|a|an|of|your|our|and|or|with|by|to|for)$/;

/**
 * Whether the comment after a value reads as the rest of that value, as in "Order # INV-77" and "Total # of items".
 * `rest` is the text that follows the value.
 */
function commentContinuesValue(value: string, rest: string): boolean {
  const [, gap, comment] = /^ #( ?)([^\s#].*)/.exec(rest) ?? [];
  if (comment === undefined) return false;
  const words = comment.replace(/\s#\s.*/, "").trim();
  const [code] = CODE.exec(words) ?? [];
  if (code === undefined) return UNFINISHED_PHRASE.test(value) || words.startsWith("of ");
  if (gap === "" || code === words || code === "\ufdd0") return true;
  // More words follow the code. If the value is a date or a keyword, as in "A4 # 210 by 297", they are a real comment.
  return /[A-Z][a-z]|[^!-~]/.test(value) || (/^[A-Z]+$/.test(value) && code.length > 2);
}

/**
 * Finds text that YAML takes as a comment, as in "color: #f00" and "Ranked #1". In prose, "The #MeToo era" counts too.
 */
function findAccidentalComment(
  { value, range, type }: Scalar,
  key: string,
  text: string,
  isProse = false,
): ParseProblem | undefined {
  const from = (value === null ? range?.[0] : range?.[1]) ?? 0;
  const rest = text.slice(from, from + 80);
  const isSuspect =
    /^ #\d/.test(rest) ||
    (typeof value === "string" && commentContinuesValue(value, rest)) ||
    (isProse && /^ #[^\s#]/.test(rest));
  if (!(value === null ? /^[ \t]*#[^\s#]/.test(rest) : type === "PLAIN" && isSuspect)) return undefined;
  const message = `"#" starts a comment, so ${key} is ${value === null ? "empty" : "cut short"}.`;
  return { offset: from + rest.indexOf("#"), message, hint: "put the value in quotes.", isComment: true };
}

/** Says whether a value is prose, which is printed as it was typed. `keys` lead to the value, the outermost first. */
export type IsProse = (keys: readonly string[]) => boolean;

/**
 * Restores what YAML's syntax took from unquoted prose: a number after "#", a first word that starts with "!" or "&",
 * and the spelling of words such as "True". Returns a problem if it is unclear whether a comment is part of the text.
 */
function restoreProse(
  scalar: Scalar,
  key: string,
  text: string,
  aliased: ReadonlySet<string>,
): ParseProblem | undefined {
  const { type, source = "", range, tag, anchor } = scalar;
  if (type !== "PLAIN" || !range) return undefined;
  const problem = findAccidentalComment(scalar, key, text, true);
  const [comment = ""] = problem ? text.slice(problem.offset).split("\n", 1) : [];
  const isText = /^#(?:[\w-]*[\d\ufdd0]|(?:[\da-f]{3}){1,2}$)/i.test(comment);
  const opening = [tag?.startsWith("!") ? tag : "", anchor && !aliased.has(anchor) ? `&${anchor}` : ""];
  const words = [...opening, source, isText ? comment.replace(/\s+# .*/, "").trim() : ""].filter(Boolean).join(" ");
  if (!/^(?:|~|null|false|true)$/.test(words)) scalar.value = words;
  return isText && !commentContinuesValue(words, /\s+# .*/.exec(comment)?.[0] ?? "") ? undefined : problem;
}

/** YAML folds indented "- " lines under a list's item into the item's one line. This puts the line breaks back. */
function restoreDashLines(value: string, typed: string): string {
  if (!/\n *- /.test(typed)) return value;
  const dashes = Array.from(typed.matchAll(/(\n *| )- /g), ([, before = " "]) => before);
  const parts = value.split(/(?:\n *| )- /);
  return parts.length === dashes.length + 1
    ? parts.reduce((all, part, index) => `${all}${dashes[index - 1]}- ${part}`)
    : value;
}

/** Gives each scalar the value that its writer meant, and returns the problems that the parser does not report. */
function correctScalars(document: Document, text: string, readNumber: ReadNumber, isProse?: IsProse): ParseProblem[] {
  const { isPair, visit } = loadYaml();
  const problems: ParseProblem[] = [];
  const anchors = new Set<string | undefined>();
  const aliased = new Set<string>();
  if (isProse) visit(document, { Alias: (_, { source }) => void aliased.add(source) });
  visit(document, {
    Collection: (_, { anchor }) => void anchors.add(anchor),
    Alias(_, alias) {
      const message = `No value before this is marked &${alias.source}.`;
      if (!anchors.has(alias.source))
        problems.push({ offset: startOf(alias) ?? 0, message, hint: 'put text that starts with "*" in quotes.' });
    },
    Scalar(position, scalar, ancestors) {
      const { source = "", range, anchor } = scalar;
      anchors.add(anchor);
      if (position === "key") return;
      const key = String(ancestors.findLast(isPair)?.key ?? "the text");
      const isPrinted = isProse?.(ancestors.filter(isPair).map((pair) => String(pair.key)));
      const problem = isPrinted
        ? restoreProse(scalar, key, text, aliased)
        : !isProse && findAccidentalComment(scalar, key, text);
      if (problem) problems.push(problem);
      // YAML 1.1 reads a date as an instant, which may fall on another day than the one typed.
      if (isDate(scalar.value)) scalar.value = source;
      if (typeof scalar.value === "number") scalar.value = readNumber(source, key);
      if (typeof position === "number" && typeof scalar.value === "string")
        scalar.value = restoreDashLines(scalar.value, text.slice(range?.[0], range?.[1]));
    },
  });
  return problems;
}

/** Matches the start of a line up to a value (group 1), and that value if it is in quotes and ends a line (group 2). */
const QUOTED_VALUE =
  /^( *(?:- +){0,9}(?:[\w-]+: +)?)('(?:[^']|''){1,9999}'|"(?:[^"\\]|\\[^\n]){1,9999}")(?= *(?:#.*)?$)/gm;

/**
 * YAML wants the later lines of a quoted value indented more than its dash or its key, but Python's parsers do not, so
 * real files lack that indent. This joins such a value into one line. The spaces that it saves go after the closing
 * quote, so what follows keeps its offset. A line that looks like a new item or field more likely follows a missing
 * quote, so it is not joined.
 */
function joinQuotedLines(text: string): string {
  return text.replace(QUOTED_VALUE, (whole, start: string, value: string) => {
    if (/\n *(?:\n|- |[a-z_$][\w-]*:\s)/.test(value)) return whole;
    const lines = value.split("\n").map((line) => line.trim());
    return start + lines.join(" ").padEnd(value.length);
  });
}

function checkDocument(document: Document, text: string, readNumber: ReadNumber, isProse?: IsProse) {
  const fatal = document.errors.findIndex(({ code }) => code !== COLON_IN_TEXT);
  // Errors after the first fatal one are mostly caused by it, so they are dropped.
  const errors = document.errors
    .slice(0, fatal < 0 ? undefined : fatal + 1)
    .map(({ code, message, pos: [offset] }): ParseProblem => {
      const [hint = DEFAULT_HINT, summary = message] = PARSER_ERROR_TEXTS[code] ?? [];
      return { offset, message: `${summary}.`, hint: pastingHint(text, offset) ?? hint };
    });
  return {
    problems: fatal < 0 ? [...errors, ...correctScalars(document, text, readNumber, isProse)] : errors,
    hasValue: fatal < 0,
  };
}

/**
 * Returns a record for each YAML document. With `splitsList`, a single document that is a list gives a record for each
 * item.
 */
export function parseYaml(
  typed: string,
  readNumber: ReadNumber = String,
  splitsList = false,
  isProse?: IsProse,
): ParsedRecords {
  const { isNode, isScalar, isSeq, parseAllDocuments } = loadYaml();
  const nestingProblem = findExcessiveNesting(typed);
  if (nestingProblem)
    return { records: [() => ({ value: undefined, problems: [nestingProblem], offsetOf: () => 0 })], isList: false };
  const recordOf = (
    document: Document,
    node: unknown,
    { problems, hasValue }: ReturnType<typeof checkDocument>,
  ): DataRecord => {
    const offsetOf: DataRecord["offsetOf"] = (steps, part = "value") => findOffset(document, node, steps, part);
    try {
      const value = hasValue && isNode(node) ? node.toJS(document, { maxAliasCount: LIMITS.yamlAliases }) : undefined;
      return { value, problems, offsetOf };
    } catch (error) {
      const message = `${messageOf(error)}.`;
      const problem: ParseProblem = {
        offset: offsetOf([]),
        message,
        hint: "write the values out in full.",
        code: "limit_exceeded",
      };
      return { value: undefined, problems: problems.length > 0 ? problems : [problem], offsetOf };
    }
  };
  const parse = (yaml: string) => parseAllDocuments(yaml, { merge: true, prettyErrors: false, logLevel: "error" });
  const asTyped = parse(typed);
  const hasOpenQuote = asTyped.some(({ errors }) => errors.some(({ code }) => code === "MISSING_CHAR"));
  const text = hasOpenQuote ? joinQuotedLines(typed) : typed;
  const documents = (text === typed ? asTyped : parse(text)).filter(
    ({ contents, errors }) => errors.length > 0 || !(isScalar(contents) && contents.value === null),
  );
  const [first] = documents;
  if (splitsList && documents.length === 1 && first && isSeq(first.contents)) {
    const found = checkDocument(first, text, readNumber);
    if (found.problems.length > 0) return { records: [() => recordOf(first, undefined, found)], isList: false };
    return { records: first.contents.items.map((item) => () => recordOf(first, item, found)), isList: true };
  }
  const records = documents.map(
    (each) => () => recordOf(each, each.contents, checkDocument(each, text, readNumber, isProse)),
  );
  return { records, isList: records.length > 1 };
}

/**
 * Parses the single YAML document between two offsets of a source. The offsets in the result count from the start of
 * the whole source. With `isProse`, a suspect comment is a problem only in prose.
 */
export function parseYamlDocument(source: Source, start = 0, end = source.text.length, isProse?: IsProse): DataRecord {
  const [first, second] = parseYaml(source.text.slice(start, end), String, false, isProse).records;
  if (second)
    throw source.errorAt(start + second().offsetOf([]), "A second document starts here.", 'remove the "---" above it.');
  const { value, problems, offsetOf } = first?.() ?? { value: null, problems: [], offsetOf: () => 0 };
  const moved = problems.map((problem) => ({ ...problem, offset: start + problem.offset }));
  return { value, problems: moved, offsetOf: (steps, part) => start + offsetOf(steps, part) };
}

/** Like `parseYamlDocument`, but throws the first problem. Problems with comments are left to the caller. */
export function readYaml(source: Source, isProse: IsProse, start?: number, end?: number): DataRecord {
  const record = parseYamlDocument(source, start, end, isProse);
  const problem = record.problems.find(({ isComment }) => !isComment);
  if (problem) throw source.errorAt(problem.offset, problem.message, problem.hint, problem.code);
  return record;
}
