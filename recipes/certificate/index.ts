import { commonOptions } from "../shared/options.js";
import { defineRecipe } from "../shared/recipe.js";
import type { Recipe, RecipeOptions } from "../shared/types.js";
import { certificateData } from "./data.js";
import { certificateSections } from "./sections.js";
import type { CertificateData } from "./types.js";

/** An award on one framed landscape page. */
export const Certificate: Recipe<CertificateData, RecipeOptions> = Object.freeze(
  defineRecipe({
    name: "certificate",
    data: certificateData,
    complete: (data) => data,
    dates: [["date"]],
    options: commonOptions,
    page: ({ size }) => ({ size: size ?? "A4", orientation: "landscape", margin: size === "A5" ? 18 : 26 }),
    sections: certificateSections,
    metadata: ({ title, recipient, date }) => ({ title: `${title}: ${recipient}`, created: date }),
  }),
);
