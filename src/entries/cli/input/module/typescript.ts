// Compiles TypeScript with Sucrase, which removes the types and keeps every line's number, so stack traces need no
// source map.
import type * as Sucrase from "sucrase";

export const isTypeScript = (path: string) => /\.[cm]?ts$/i.test(path);

/** Throws a SyntaxError, with the offset in `pos`. */
export function compile(path: string, text: string): string {
  const { transform }: typeof Sucrase = require("#lazy/sucrase");
  const transforms: Sucrase.Transform[] = isTypeScript(path) ? ["typescript"] : [];
  if (/\.cts$/i.test(path)) transforms.push("imports");
  return transform(text, { transforms, disableESTransforms: true, preserveDynamicImport: true }).code;
}
