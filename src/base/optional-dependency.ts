// Reports an optional peer dependency that is not installed. Load such a package with a `require` whose name is written
// out, so that bundlers can follow it. Give it a `try` block of its own: a bundler tolerates a missing package only there.
import { OctavoError } from "./error.js";

/**
 * Returns what to throw after a `require` failed. That is `missing_package` if one of the packages in `install` is absent,
 * and otherwise `cause` itself, as when the package is there but lacks a dependency of its own.
 *
 * `neededBy` names the entry point or the call, and `install` is the arguments for npm: "@mathjax/src@4.1.3 other".
 */
export function missingPackage(cause: unknown, neededBy: string, install: string): unknown {
  // Only the message says which package is missing. Runtimes and bundlers word it differently, but all quote the name first.
  const firstLine = String(Object(cause).message).split("\n", 1)[0] ?? "";
  const specifier = /(?:find|resolve|require|such module)[^"'`]*["'`]([^"'`]+)/i.exec(firstLine)?.[1];
  const names = install.split(" ").map((each) => each.replace(/(?<=.)@.*/, ""));
  const name = names.find((each) => `/${specifier}/`.includes(`/${each}/`));
  if (!name) return cause;
  return new OctavoError("missing_package", `${neededBy} needs the package "${name}", which is not installed.`, {
    path: neededBy,
    hint: `install it: npm install ${install}`,
    details: { package: name },
    cause,
  });
}
