// GS1 data: a list of elements, each an application identifier (AI) and a value. The library knows each AI's rules.

import { describe, invalid, listOf, mismatch, name } from "../../base/check.js";
import { childPath, type Path } from "../../base/path.js";
import { EncoderRefusal, escapeGs1Value } from "./bwip.js";
import { checkLength, nonEmptyText } from "./data-checks.js";

interface Gs1Element {
  readonly identifier: string;
  readonly value: string;
  readonly path: Path;
}

const EXAMPLE = '"(01)09521234543213(10)LOT7"';

/** Our words for the library's commonest reasons. */
const FAULTS: readonly (readonly [reason: RegExp, fault: string])[] = [
  [/unknownAI/, "has an application identifier that GS1 does not define"],
  [/badChecksum|CheckCharacters|IBANchecksum/, "has a wrong check digit"],
  [/TooShort/i, "has too short a value"],
  [/TooLong/, "has too long a value"],
  [/notNumeric/i, "may have only digits"],
  [/CSET/, "has a character that GS1 does not allow there, such as a space or an accented letter"],
  [/badMonth|badDay|badDate/, "has a date that does not exist"],
  [/badHour|badMinute|badSecond|badTime/, "has a time that does not exist"],
  [/Country/, "has an unknown country code"],
  [/Currency/, "has an unknown currency code"],
];

function pair(input: unknown, path: Path): Gs1Element {
  if (!Array.isArray(input) || input.length !== 2) throw mismatch(path, 'a pair such as ["10", "LOT7"]', input);
  const [identifier, value] = input;
  if (typeof identifier !== "string" || !/^\d{2,4}$/.test(identifier))
    throw mismatch(childPath(path, 0), 'an application identifier, such as "01"', identifier);
  return { identifier, value: name(value, childPath(path, 1)), path };
}

function elementsOf(symbology: string, data: unknown, maxLength: number): Gs1Element[] {
  if (Array.isArray(data) && data.length > 0) return listOf(pair)(data, "data");
  const text = nonEmptyText(data);
  // Brackets are at most half of a valid text, and do not count.
  if (text.length > 2 * maxLength) checkLength(symbology, text.length, maxLength, "characters");
  const [before, ...parts] = text.split(/\((\d{2,4})\)/);
  if (before !== "") {
    const summary = `GS1 data starts with an application identifier in brackets, but this is ${describe(text)}.`;
    throw invalid("data", summary, `write it as in ${EXAMPLE}.`);
  }
  return parts.flatMap((identifier, at) => (at % 2 ? [] : [{ identifier, value: parts[at + 1] ?? "", path: "data" }]));
}

function explain({ reason, message }: EncoderRefusal, elements: readonly Gs1Element[]): Error {
  const [first, second] = message.match(/\d+n*/g) ?? [];
  const element = elements.find(({ identifier }) => identifier === first);
  const path = element?.path ?? "data";
  if (reason === "GS1exclusiveAIs")
    return invalid(path, `GS1 does not allow (${first}) and (${second}) in one code.`, "remove one of them.");
  if (reason === "GS1repeatedDifferingAIs")
    return invalid(path, `The data has (${first}) twice, with different values.`, "remove one of them.");
  const fault = FAULTS.find(([pattern]) => pattern.test(reason))?.[1] ?? "has a value that GS1 does not allow";
  const subject = element ? `The element ${describe(`(${element.identifier})${element.value}`)}` : "The data";
  return invalid(path, `${subject} ${fault}.`, "compare it with GS1's table of application identifiers.");
}

/** Checks the data, and calls `encode` with the library's form of it. `text` is the form that people read. */
export function encodeGs1<Encoded>(
  symbology: string,
  data: unknown,
  maxLength: number,
  encode: (escaped: string, options: Record<string, boolean>) => Encoded,
): { readonly text: string; readonly encoded: Encoded } {
  const elements = elementsOf(symbology, data, maxLength);
  const length = elements.reduce((sum, { identifier, value }) => sum + identifier.length + value.length, 0);
  checkLength(symbology, length, maxLength, "characters");
  const write = (writeValue: (value: string) => string) =>
    elements.map(({ identifier, value }) => `(${identifier})${writeValue(value)}`).join("");
  for (const { identifier, value, path } of elements) {
    if (!/^[!-z]+$/.test(value)) {
      const reason = value === "" ? "TooShort" : "CSET";
      throw explain(new EncoderRefusal(reason, identifier), [{ identifier, value, path }]);
    }
  }
  try {
    // An element that needs another one may find it in a second code on the same label, so `lintreqs` is off.
    return { text: write(String), encoded: encode(write(escapeGs1Value), { parse: true, lintreqs: false }) };
  } catch (cause) {
    throw cause instanceof EncoderRefusal && cause.reason.startsWith("GS1") ? explain(cause, elements) : cause;
  }
}
