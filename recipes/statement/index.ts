import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { businessPage } from "../shared/page/sections.js";
import { defineRecipe } from "../shared/recipe.js";
import { resolveTheme } from "../shared/theme/option.js";
import type { Recipe } from "../shared/types.js";
import {
  type CheckedStatement,
  type CheckedStatementOptions,
  type ParsedStatement,
  statementData,
  statementOptions,
} from "./data.js";
import { statementRowPath } from "./rows.js";
import { statementSections } from "./sections.js";
import type { StatementData, StatementOptions } from "./types.js";

/** An account's lines over a period, with a running balance that is carried from page to page. */
export const Statement: Recipe<StatementData, StatementOptions> = Object.freeze(
  defineRecipe<StatementData, StatementOptions, ParsedStatement, CheckedStatement, CheckedStatementOptions>({
    name: "statement",
    data: statementData,
    options: statementOptions,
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
    page: (options) => businessPage(options.size, resolveTheme(options)),
    sections: statementSections,
    rowPath: () => statementRowPath,
    metadata: ({ account, period, issuer }, { locale, labels }) => ({
      title: `${labelsFor(locale, labels).statement} ${account.name}`,
      author: issuer?.name,
      created: period.to,
    }),
  }),
);
