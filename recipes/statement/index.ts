import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { type CommonOptions, commonOptions } from "../shared/options.js";
import { businessPage, defineRecipe } from "../shared/recipe.js";
import type { Recipe, RecipeOptions } from "../shared/types.js";
import { type CheckedStatement, type ParsedStatement, statementData } from "./data.js";
import { statementRowPath } from "./rows.js";
import { statementSections } from "./sections.js";
import type { StatementData } from "./types.js";

/** An account's lines over a period, with a running balance that is carried from page to page. */
export const Statement: Recipe<StatementData, RecipeOptions> = Object.freeze(
  defineRecipe<StatementData, RecipeOptions, ParsedStatement, CheckedStatement, CommonOptions>({
    name: "statement",
    data: statementData,
    options: commonOptions,
    complete: (statement, { locale }) =>
      withCurrency(
        statement,
        locale,
        () => [statement.account.number, statement.notes].some(mentionsIban) && BESIDE_IBAN,
      ),
    dates: [
      ["period", "from"],
      ["period", "to"],
    ],
    page: businessPage,
    sections: statementSections,
    rowPath: statementRowPath,
    metadata: ({ account, period, issuer }, { locale, labels }) => ({
      title: `${labelsFor(locale, labels).statement} ${account.name}`,
      author: issuer?.name,
      created: period.to,
    }),
  }),
);
