// Checks on the names and data that callers pass.
import { OctavoError } from "octavo";
import { type Check, integerFrom, mismatch } from "../../base/check.js";

const LONGEST_NAME = 500;

/** Any text will do. Half of a surrogate pair would not survive UTF-8, and so could pose as another name. */
export const plainName: Check<string> = (value, path) => {
  if (typeof value === "string" && value !== "" && value.length <= LONGEST_NAME && !/[\ud800-\udfff]/u.test(value))
    return value;
  throw mismatch(path, `a string of 1 to ${LONGEST_NAME} characters`, value);
};

export const versionNumber = integerFrom(1, 2 ** 31);

export function checkRequired(required: readonly string[], data: unknown, template: string): void {
  const has = (name: string) => {
    const found = name
      .replace(/\[(\d+)\]/g, ".$1")
      .split(".")
      .reduce(
        (value, key) =>
          typeof value === "object" && value ? Object.getOwnPropertyDescriptor(value, key)?.value : undefined,
        data,
      );
    return found !== undefined && found !== null;
  };
  const missing = required.filter((name) => !has(name));
  if (missing.length === 0) return;
  throw new OctavoError("missing_variables", `The template ${JSON.stringify(template)} needs ${missing.join(", ")}.`, {
    path: "data",
    hint: `add ${missing.length === 1 ? "it" : "them"} to the data.`,
    details: { template, missing },
  });
}

export function notFound(what: string, path: string, details: Record<string, unknown>, hint: string): OctavoError {
  return new OctavoError("not_found", `There is no ${what}.`, { path, hint, details });
}
