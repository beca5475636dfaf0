import { sweepThemes } from "../support/themed-recipes.js";

sweepThemes(
  ["invoice"],
  [
    [0, 1],
    [23, 23],
  ],
);
