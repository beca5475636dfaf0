// Compiles TypeScript and JSX with Sucrase, which keeps every line's number, so stack traces need no source map.
import type * as Sucrase from "sucrase";
import { jsxImportSourceOf } from "./jsx-source.js";

const isTypeScript = (path: string) => /\.([cm]?ts|tsx)$/i.test(path);

export const hasJsx = (path: string) => /\.[jt]sx$/i.test(path);

/** Whether Node cannot run the file as it is. */
export const needsCompiling = (path: string) => isTypeScript(path) || hasJsx(path);

interface CompileOptions {
  /** Makes CommonJS, as a `.cts` file always gives. */
  readonly isRequired?: boolean;
  /** Called with each other file that the result depends on. */
  readonly trackFile?: (path: string) => void;
}

/** Throws a SyntaxError, with the offset in `pos`. */
export function compile(path: string, text: string, { isRequired, trackFile }: CompileOptions = {}): string {
  const { transform }: typeof Sucrase = require("#lazy/sucrase");
  const transforms: Sucrase.Transform[] = isTypeScript(path) ? ["typescript"] : [];
  if (isRequired || /\.cts$/i.test(path)) transforms.push("imports");
  const options = { transforms, disableESTransforms: true, preserveDynamicImport: true };
  if (!hasJsx(path)) return transform(text, options).code;
  const jsxImportSource = jsxImportSourceOf(path, text, trackFile);
  return transform(text, {
    ...options,
    transforms: [...transforms, "jsx"],
    jsxRuntime: "automatic",
    jsxImportSource,
    // Development mode gives each element its file and line. React has no such mode if NODE_ENV is "production".
    production: jsxImportSource !== "octavo",
    filePath: path,
  }).code;
}
