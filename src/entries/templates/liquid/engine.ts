// Sets up LiquidJS. Everything is removed that reads a file, the clock, randomness, the host's locale or a prototype.
import { Context, Drop, Liquid, LiquidError, Tokenizer } from "liquidjs";
import { once } from "../../../base/lazy.js";
import { AmountCaseTag, OPERATORS, patchUndefinedInConditions, sortAmounts, toSearchValue } from "./comparisons.js";
import { OCTAVO_FILTERS } from "./filters.js";
import { withFilterLimits } from "./guards.js";

/** The allowed tags and filters are listed, so that an update of LiquidJS cannot add new ones unnoticed. */
const TAGS = "assign for capture case comment decrement increment cycle if raw unless break continue echo liquid #";
const FILTERS = [
  "append prepend capitalize downcase upcase strip lstrip rstrip strip_newlines squish remove remove_first remove_last",
  "replace replace_first replace_last truncate truncatewords split slice size default json url_encode url_decode strip_html",
  "join first last reverse sort sort_natural map compact concat push uniq where reject find has group_by",
  "where_exp reject_exp find_exp has_exp group_by_exp array_to_sentence_string",
].join(" ");

function keepOnly(table: Record<string, unknown>, names: string): void {
  const kept = names.split(" ");
  for (const name of Object.keys(table)) if (!kept.includes(name)) delete table[name];
  // Otherwise "constructor" would be a tag and a filter.
  Object.setPrototypeOf(table, null);
}

/**
 * `ownPropertyOnly` does not apply to the library's own objects, such as `forloop`, which it calls drops. Patching a
 * prototype is safe, because this copy of LiquidJS is bundled and nobody else uses it.
 */
function hideDropInternals(): void {
  const { readProperty } = Context.prototype;
  Context.prototype.readProperty = function (this: Context, holder, key) {
    const isHidden = holder instanceof Drop && !/^(?:r?index0?|first|last|length|name|parentloop)$/.test(String(key));
    return isHidden ? undefined : readProperty.call(this, holder, key);
  };
}

/** A literal with more digits than a number holds, such as 12345678901234567890, becomes its digits, as a bigint in the data does. */
function keepLongNumbers(): void {
  const { readNumber } = Tokenizer.prototype;
  Tokenizer.prototype.readNumber = function (this: Tokenizer) {
    const token = readNumber.call(this);
    const digits = token?.getText().replace(/^\+/, "") ?? "";
    if (token && digits.length > 15 && String(token.content) !== digits) Reflect.set(token, "content", digits);
    return token;
  };
}

/**
 * Makes a filter that searches a list skip the items that lack the field. An error inside its expression is wrapped, so
 * that it is reported at the filter's line, and not at a line of that expression.
 */
function ignoreMissingFields(filter: (...args: never[]) => unknown) {
  return function* (this: { readonly context: Context }, ...args: unknown[]): Generator<unknown, unknown> {
    this.context.strictVariables = false;
    try {
      return yield Reflect.apply(filter, this, args);
    } catch (error) {
      throw LiquidError.is(error) ? new Error(error.message, { cause: error }) : error;
    } finally {
      this.context.strictVariables = true;
    }
  };
}

export const liquidEngine = once(() => {
  hideDropInternals();
  keepLongNumbers();
  patchUndefinedInConditions();
  // `lenientIf` lets `if` and `default` ask for a variable that is not there.
  const liquid = new Liquid({
    strictVariables: true,
    strictFilters: true,
    lenientIf: true,
    ownPropertyOnly: true,
    locale: "en",
    operators: OPERATORS,
  });
  keepOnly(liquid.tags, TAGS);
  keepOnly(liquid.filters, FILTERS);
  for (const [name, filter] of Object.entries(liquid.filters))
    if (/^(where|reject|find|has|group_by)/.test(name) && typeof filter === "function")
      liquid.registerFilter(name, ignoreMissingFields(filter));
  liquid.registerTag("case", AmountCaseTag);
  for (const name of ["where", "reject", "find", "has"]) {
    const search = liquid.filters[name];
    liquid.registerFilter(name, function (items, key, value) {
      return Reflect.apply(Object(search), this, [items, key, toSearchValue(value, this.context)]);
    });
  }
  const { sort } = liquid.filters;
  liquid.registerFilter("sort", function (items, key) {
    return sortAmounts(items, key) ?? Reflect.apply(Object(sort), this, [items, key]);
  });
  for (const [name, filter] of Object.entries(OCTAVO_FILTERS)) liquid.registerFilter(name, filter);
  for (const [name, filter] of Object.entries(liquid.filters))
    liquid.registerFilter(name, withFilterLimits(name, filter));
  return liquid;
});
