// Finds the fonts that a web page asks for.

import type { WebStyle } from "./style.js";

/** The families for a style's `font`. */
export const familiesOf = ({ fontFamily }: WebStyle): string[] => [...fontFamily, "initial"];
