// The errors that parsing and running Liquid can throw, and the one place that interprets those of LiquidJS.
import { LiquidError } from "liquidjs";
import { messageOf } from "../../../base/callback.js";
import { isRecord } from "../../../base/check.js";

/** A mistake in a template or its data that has a hint of its own. `LiquidScript` adds the line. */
export class LiquidFault extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

/** The template has written more text, or built a larger list, than `policies.maxOutput` allows. */
export class OutputLimitError extends Error {
  constructor() {
    super("output limit exceeded");
  }
}

export type LiquidErrorReason =
  | { readonly kind: "timeLimit" | "sizeLimit" | "other" }
  | { readonly kind: "unknownVariable" | "unknownFilter" | "unknownTag"; readonly name: string }
  | { readonly kind: "fault"; readonly hint: string };

/** LiquidJS wraps an error once it knows the token, and `ignoreMissingFields` in engine.ts may wrap it again. */
function innermostError(error: unknown): unknown {
  const inner = LiquidError.is(error) ? error.originalError : error instanceof Error ? error.cause : undefined;
  return inner === undefined ? error : innermostError(inner);
}

export function reasonFor(error: unknown): LiquidErrorReason {
  const original = innermostError(error);
  if (original instanceof LiquidFault) return { kind: "fault", hint: original.hint };
  if (original instanceof OutputLimitError) return { kind: "sizeLimit" };
  if (isRecord(original) && typeof original.variableName === "string")
    return { kind: "unknownVariable", name: original.variableName };
  // LiquidJS throws all of these as an `AssertionError`, so only their messages tell them apart.
  const message = messageOf(original);
  if (message.startsWith("template render limit")) return { kind: "timeLimit" };
  if (message.startsWith("memory alloc limit")) return { kind: "sizeLimit" };
  const filter = /^undefined filter: (.*)/.exec(message)?.[1];
  if (filter !== undefined) return { kind: "unknownFilter", name: filter };
  const tag = /^tag "(.*)" not found/.exec(message)?.[1];
  return tag === undefined ? { kind: "other" } : { kind: "unknownTag", name: tag };
}

/** The first line of an error's message, without the ", line:3, col:7" that LiquidJS appends. */
export function bareMessageOf(error: unknown): string {
  const [firstLine = ""] = messageOf(error).split("\n", 1);
  return firstLine.replace(/, line:\d+, col:\d+$/, "");
}
