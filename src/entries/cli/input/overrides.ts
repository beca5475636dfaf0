// Flags that override values in a data file: `--set`, and the flags for a recipe's options, such as `--locale`.

import { isRecord } from "../../../base/check.js";
import { type KeyPath, parseKeyPath } from "../../../data/record.js";
import { usageError } from "../problem.js";
import { numberAsTyped, numberIfExact } from "./data/numbers.js";
import { parseJson } from "./data/parse.js";
import { SourceFile } from "./source-file.js";
import type { InputFlags } from "./types.js";

export interface FlagOverride {
  readonly flag: string;
  readonly keys: KeyPath;
  readonly value: unknown;
}

function splitAssignment(flag: string, pair: string, example: string): [string, string] {
  const at = pair.indexOf("=");
  if (at > 0 && parseKeyPath(pair.slice(0, at)).length > 0) return [pair.slice(0, at), pair.slice(at + 1)];
  throw usageError(`${flag} takes a name, "=" and a value, but got "${pair}".`, `write it as in ${flag} ${example}.`);
}

/**
 * Parses the value of a `--set`. JSON is parsed, and anything else is text. A number stays text if `keepsDigits` is
 * true, or if converting it would change how it is written, as with 007.
 */
function parseSetValue(text: string, keepsDigits: boolean): unknown {
  if (!keepsDigits && Number.isFinite(Number(text)) && String(Number(text)) === text) return Number(text);
  if (!/^(true$|false$|null$|["[{])/.test(text)) return text;
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value !== "object" || value === null) return value;
  } catch {
    return text;
  }
  // JSON.parse rounds long numbers, so an object or an array is parsed again in the way that a file is.
  const [record] = parseJson(new SourceFile("--set", `[${text}]`), keepsDigits ? numberAsTyped : numberIfExact).records;
  return record?.().value;
}

export function setOverrides({ set = [] }: InputFlags, keepsDigits: boolean): FlagOverride[] {
  return set.map((pair) => {
    const [path, text] = splitAssignment("--set", pair, "buyer.name=Ada");
    return { flag: `--set ${path}`, keys: parseKeyPath(path), value: parseSetValue(text, keepsDigits) };
  });
}

/** `record` is the file's data. If its theme has tokens, the flags change those and keep the rest. */
export function optionOverrides(flags: InputFlags, record?: unknown): FlagOverride[] {
  const theme = isRecord(record) && isRecord(record.options) ? record.options.theme : undefined;
  const labels = (flags.label ?? []).map((pair) => splitAssignment("--label", pair, "tax=VAT"));
  const options: [flag: string, keys: KeyPath, value: unknown][] = [
    ["--locale", ["locale"], flags.locale],
    ["--size", ["size"], flags.size],
    ["--theme", isRecord(theme) ? ["theme", "preset"] : ["theme"], flags.theme],
    ["--color", isRecord(theme) ? ["theme", "colors", "accent"] : ["brand", "color"], flags.color],
    ["--logo", ["brand", "logo"], flags.logo],
    ["--font", ["brand", "font"], flags.font],
    ["--rounding", ["rounding"], flags.rounding],
    ["--prices-include-tax", ["pricesIncludeTax"], flags.pricesIncludeTax],
    ["--standard", ["standards"], flags.standard],
    ["--missing-glyph", ["missingGlyph"], flags.missingGlyph],
    ["--max-dpi", ["maxDpi"], flags.maxDpi],
    ["--factur-x", ["facturX"], flags.facturX],
    ["--profile", ["profile"], flags.profile],
    ["--syntax", ["syntax"], flags.syntax],
    ...labels.map(([name, text]): [string, KeyPath, string] => ["--label", ["labels", ...parseKeyPath(name)], text]),
  ];
  return options
    .filter(([, , value]) => value !== undefined)
    .map(([flag, keys, value]) => ({ flag, keys: ["options", ...keys], value }));
}

/**
 * Adds the types from `--allow` to those in the file's options. Malformed options are left for the recipe to report.
 */
export function addAllowedTypes(options: unknown, { allow }: InputFlags): unknown {
  const fileOptions = options ?? {};
  if (!allow || !isRecord(fileOptions)) return options;
  const fileAllow = fileOptions.allow ?? [];
  return { ...fileOptions, allow: Array.isArray(fileAllow) ? [...fileAllow, ...allow] : fileAllow };
}

const RESUME_FLAGS = {
  currentDate: "--current-date",
  design: "--design",
  localeCatalog: "--locale-catalog",
  settings: "--settings",
};

export const findResumeFlag = (flags: InputFlags) => Object.entries(RESUME_FLAGS).find(([key]) => key in flags)?.[1];

/** Copies each object on the way to the value, because YAML's aliases share their objects. */
function applyOverride(target: unknown, override: FlagOverride, depth: number): unknown {
  const { flag, keys, value } = override;
  const key = keys[depth];
  if (key === undefined) return value;
  const container = target ?? (typeof key === "number" ? [] : {});
  if (isRecord(container)) {
    return {
      ...container,
      [key]: applyOverride(Object.hasOwn(container, key) ? container[key] : undefined, override, depth + 1),
    };
  }
  const name = keys.slice(0, depth).join(".") || "the data";
  if (!Array.isArray(container)) throw usageError(`${flag}: ${name} has no fields.`, `set ${name} itself.`);
  if (typeof key !== "number" || key > container.length) {
    throw usageError(
      `${flag}: ${name} is a list of ${container.length}.`,
      `use an index from 0 to ${container.length}.`,
    );
  }
  return container.toSpliced(key, 1, applyOverride(container[key], override, depth + 1));
}

export const applyOverrides = (data: unknown, overrides: readonly FlagOverride[]) =>
  overrides.reduce((value, override) => applyOverride(value, override, 0), data);
