// "octavo/jsx-runtime", which a compiler imports for `"jsx": "react-jsx", "jsxImportSource": "octavo"`.
import { evaluateElement } from "./element.js";

export { Fragment } from "./element.js";
export type { JSX } from "./types.js";

/** For compilers: an element with one child or none. */
export function jsx(type: unknown, props: object | null, key?: unknown): unknown {
  return evaluateElement(type, props, key, false);
}

/** For compilers: an element with several children. */
export function jsxs(type: unknown, props: object | null, key?: unknown): unknown {
  return evaluateElement(type, props, key, true);
}

/** For compilers in development mode: an element, and where it is written. */
export function jsxDEV(
  type: unknown,
  props: object | null,
  key?: unknown,
  hasSeveralChildren?: boolean,
  source?: { readonly fileName?: string; readonly lineNumber?: number },
): unknown {
  return evaluateElement(type, props, key, hasSeveralChildren === true, source);
}
