import { render } from "octavo";
import { Certificate } from "octavo/recipes";
import { expect, test } from "vitest";
import { certificate } from "../../docs/examples/samples.mjs";
import { names } from "../support/pages.js";
import { THEMES } from "../support/recipe-sweep.js";
import { optionsFor, sweepThemes, THEMED_RECIPES } from "../support/themed-recipes.js";
import { judge } from "../support/verapdf.js";

sweepThemes(Object.keys(THEMED_RECIPES), [[0, 120]]);

test("veraPDF finds each recipe accessible in each theme and direction, also with parts of the caller's", () => {
  const makers = {
    ...Object.fromEntries(
      Object.entries(THEMED_RECIPES).map(([name, [make]]) => [name, (options) => make(names("Line ", 30), options)]),
    ),
    certificate: (options) => Certificate.document(certificate, options),
    parts: (options) =>
      THEMED_RECIPES.invoice[0](["Line"], {
        ...options,
        parts: { title: "Mine", totals: (standard) => [standard, "x"] },
      }),
  };
  const files = {};
  for (const [name, make] of Object.entries(makers)) {
    for (const theme of THEMES) {
      for (const locale of ["en-US", "ar"])
        files[`${name} ${theme} ${locale}`] = render(make({ ...optionsFor(theme, locale), standards: "PDF/UA-1" }));
    }
  }
  expect(judge("ua1", files)).toEqual(Object.fromEntries(Object.keys(files).map((name) => [name, []])));
}, 300_000);
