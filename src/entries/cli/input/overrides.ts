// Flags that change what a file says: --set, and those that stand for a recipe's options.

import { isRecord } from "../../../base/check.js";
import { type KeyPath, parseKeyPath } from "../../../data/record.js";
import { wrongCall } from "../problem.js";
import { parseJson } from "./data/json.js";
import { numberAsTyped, numberIfExact } from "./data/numbers.js";
import { Source } from "./source.js";
import type { InputFlags } from "./types.js";

export interface Override {
  readonly flag: string;
  readonly steps: KeyPath;
  readonly value: unknown;
}

export const startsWith = (steps: KeyPath, start: KeyPath) => start.every((step, index) => steps[index] === step);

function split(flag: string, pair: string, example: string): [string, string] {
  const at = pair.indexOf("=");
  if (at > 0 && parseKeyPath(pair.slice(0, at)).length > 0) return [pair.slice(0, at), pair.slice(at + 1)];
  throw wrongCall(`${flag} takes a name, "=" and a value, but got "${pair}".`, `write it as in ${flag} ${example}.`);
}

/** A number stays as it was typed, unless it is plain enough to come back the same. */
function typed(text: string, keepsDigits: boolean): unknown {
  if (!keepsDigits && Number.isFinite(Number(text)) && String(Number(text)) === text) return Number(text);
  if (!/^(true$|false$|null$|["[{])/.test(text)) return text;
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value !== "object" || value === null) return value;
  } catch {
    return text;
  }
  // JSON.parse rounds long numbers, so it is read again as a file is.
  const [record] = parseJson(new Source("--set", `[${text}]`), keepsDigits ? numberAsTyped : numberIfExact).records;
  return record?.().value;
}

export function setOverrides({ set = [] }: InputFlags, keepsDigits: boolean): Override[] {
  return set.map((pair) => {
    const [path, text] = split("--set", pair, "buyer.name=Ada");
    return { flag: `--set ${path}`, steps: parseKeyPath(path), value: typed(text, keepsDigits) };
  });
}

export function optionOverrides(flags: InputFlags): Override[] {
  const labels = (flags.label ?? []).map((pair) => split("--label", pair, "invoice=Quote"));
  const options: [flag: string, path: string, value: unknown][] = [
    ["--locale", "locale", flags.locale],
    ["--size", "size", flags.size],
    ["--color", "brand.color", flags.color],
    ["--logo", "brand.logo", flags.logo],
    ["--font", "brand.font", flags.font],
    ["--rounding", "rounding", flags.rounding],
    ["--prices-include-tax", "pricesIncludeTax", flags.pricesIncludeTax],
    ["--standard", "standards", flags.standard],
    ["--missing-glyph", "missingGlyph", flags.missingGlyph],
    ["--factur-x", "facturX", flags.facturX],
    ...labels.map(([name, text]): [string, string, string] => ["--label", `labels.${name}`, text]),
  ];
  return options
    .filter(([, , value]) => value !== undefined)
    .map(([flag, path, value]) => ({ flag, steps: parseKeyPath(`options.${path}`), value }));
}

/** A recipe's options with the types of `--allow` added to the file's own. The recipe reports options of a wrong form. */
export function withAllowed(options: unknown, { allow }: InputFlags): unknown {
  const given = options ?? {};
  if (!allow || !isRecord(given)) return options;
  const own = given.allow ?? [];
  return { ...given, allow: Array.isArray(own) ? [...own, ...allow] : own };
}

const RESUME_FLAGS = {
  theme: "--theme",
  currentDate: "--current-date",
  design: "--design",
  localeCatalog: "--locale-catalog",
  settings: "--settings",
};

export const strayResumeFlag = (flags: InputFlags) => Object.entries(RESUME_FLAGS).find(([key]) => key in flags)?.[1];

/** Copies what it changes, since YAML's aliases share their values. */
function changed(target: unknown, override: Override, depth: number): unknown {
  const { flag, steps, value } = override;
  const step = steps[depth];
  if (step === undefined) return value;
  const holder = target ?? (typeof step === "number" ? [] : {});
  if (isRecord(holder)) {
    return { ...holder, [step]: changed(Object.hasOwn(holder, step) ? holder[step] : undefined, override, depth + 1) };
  }
  const name = steps.slice(0, depth).join(".") || "the data";
  if (!Array.isArray(holder)) throw wrongCall(`${flag}: ${name} has no fields.`, `set ${name} itself.`);
  if (typeof step !== "number" || step > holder.length) {
    throw wrongCall(`${flag}: ${name} is a list of ${holder.length}.`, `use an index from 0 to ${holder.length}.`);
  }
  return holder.toSpliced(step, 1, changed(holder[step], override, depth + 1));
}

export const withOverrides = (data: unknown, overrides: readonly Override[]) =>
  overrides.reduce((value, override) => changed(value, override, 0), data);
