import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { missingPackage } from "../../src/base/optional-dependency.js";

function errorFromRequiring(name) {
  try {
    createRequire(import.meta.url)(name);
  } catch (error) {
    return error;
  }
}

test.each([
  ["Node", errorFromRequiring("@scope/absent/cjs/file.js")],
  ["Bun", new Error("Cannot find package '@scope/absent' from '/app/main.js'")],
  ["esbuild's bundle", new Error('Dynamic require of "@scope/absent" is not supported')],
  ["Vite's bundle", new Error('Could not resolve "@scope/absent" imported by "octavo". Is it installed?')],
  ["workerd", new Error('No such module "chunks/@scope/absent/cjs/file.js".')],
])("the error of %s names the package to install", (_, cause) => {
  expect(missingPackage(cause, "octavo/math", "other @scope/absent@1.0.0")).toMatchObject({
    code: "missing_package",
    hint: "install it: npm install other @scope/absent@1.0.0",
    details: { package: "@scope/absent" },
    cause,
  });
});

test("a package that is installed but fails to load keeps its own error", () => {
  const lacksDependency = new Error("Cannot find module 'pg-types'\nRequire stack:\n- /app/node_modules/pg/index.js");
  for (const cause of [lacksDependency, new SyntaxError("Unexpected token"), null])
    expect(missingPackage(cause, "postgresStore", "pg")).toBe(cause);
});
