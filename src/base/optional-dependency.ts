// Optional peer dependencies. Each `require` of one has its name written out, for bundlers to follow, and stands in a `try`
// block of its own, where a bundler lets a missing package pass.
import { OctavoError } from "./error.js";

/** What to throw when loading fails. `install` is what to pass to npm, and `by` the entry point or the call that needs it. */
export function missingPackage(cause: unknown, by: string, install: string): unknown {
  // Runtimes and bundlers word this differently, but each names the package first. What a peer itself lacks has another name.
  const said = String(Object(cause).message).split("\n", 1)[0] ?? "";
  const sought = /(?:find|resolve|require|such module)[^"'`]*["'`]([^"'`]+)/i.exec(said)?.[1];
  const names = install.split(" ").map((each) => each.replace(/(?<=.)@.*/, ""));
  const name = names.find((each) => `/${sought}/`.includes(`/${each}/`));
  if (!name) return cause;
  return new OctavoError("missing_package", `${by} needs the package "${name}", which is not installed.`, {
    path: by,
    hint: `install it: npm install ${install}`,
    details: { package: name },
    cause,
  });
}
