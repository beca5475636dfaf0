// The option `parts`, with which a caller replaces, wraps or drops the named parts of a document.
import { block, type Content, OctavoError, type PathSegment, withOrigin } from "octavo";
import * as v from "valibot";
import type { RecipeContext } from "./context.js";
import { amount, day, strictObject } from "./fields.js";
import { parse } from "./parse.js";
import type { Amount, PagePartName, PartContext, PartOption } from "./types.js";

/** The parts that every business document has. */
export const PAGE_PARTS = [
  "title",
  "logo",
  "parties",
  "facts",
  "runningHeader",
  "footer",
] as const satisfies readonly PagePartName[];

/** Runs a function of the caller's that makes content. Any error in it, or in what it returns, gets the path of its option. */
export function callerContent(path: readonly PathSegment[], context: RecipeContext, make: () => Content): Content {
  try {
    const made = make();
    // A builder checks its content.
    if (typeof made === "object") block(made);
    return withOrigin(typeof made === "string" ? context.paragraph(made) : made, path);
  } catch (cause) {
    if (cause instanceof OctavoError) throw cause.with({ path: [...path, ...cause.segments], cause, rooted: true });
    const summary = `The function threw: ${cause instanceof Error ? cause.message : String(cause)}`;
    const hint = "see this error's cause for the stack inside the function.";
    throw new OctavoError("invalid_input", summary, { path, hint, cause, rooted: true });
  }
}

/** The schema of the option. `Context` is what its functions are given. */
export function partsOption<Context>(names: readonly string[]) {
  const part = v.optional(v.custom<PartOption<Context>>((value) => value !== true, "content, a function, or false"));
  return v.nullish(strictObject(Object.fromEntries(names.map((name) => [name, part]))));
}

/** What the caller's functions get: the data as it was passed, its sums, and the recipe's own formatters and styles. */
export function createPartContext<Data, Totals>(
  data: Data,
  totals: Totals,
  context: RecipeContext,
): PartContext<Data, Totals> {
  const { theme, accent, tint, fill, onFill } = context;
  const read = (value: Amount) => parse(amount, value, "value");
  return {
    data,
    totals,
    labels: context.labels,
    theme,
    colors: { ...theme.colors, accent, tint, fill, onFill },
    styles: { title: context.titleStyle, caption: context.captionStyle, small: context.smallStyle },
    money: (value) => context.money(read(value)),
    number: (value) => context.number(read(value)),
    percent: (value) => context.percent(read(value)),
    date: (value) => context.day(parse(day, value, "value")),
  };
}

export interface DocumentParts<Name extends string> {
  /** Whether the caller changes any of these parts. */
  hasAny(...names: Name[]): boolean;
  /** A part's content: `standard`, or what the caller puts in its place. */
  apply(name: Name, standard: Content): Content;
}

export function createParts<Name extends string, Context>(
  options: Readonly<Record<string, PartOption<Context>>> | null | undefined,
  context: RecipeContext,
  partContext: () => Context,
): DocumentParts<Name> {
  const isChanged = (name: Name) => options?.[name] !== undefined && options[name] !== null;
  return {
    hasAny: (...names) => names.some(isChanged),
    apply(name, standard) {
      if (!isChanged(name)) return standard;
      const part = options?.[name];
      const given = partContext();
      return callerContent(["options", "parts", name], context, () =>
        typeof part === "function" ? part(standard || null, given) : part,
      );
    },
  };
}
