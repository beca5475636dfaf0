import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { referencePages } from "./reference.mjs";

const pages = referencePages();

test("the public surface is the one in docs/api: if it changed on purpose, run `npm run reference`", () => {
  const committed = readdirSync("docs/api").map((page) => [page, readFileSync(`docs/api/${page}`, "utf8")]);
  expect(pages).toEqual(Object.fromEntries(committed));
});

test("the reference shows nothing that only the compiler or the engine uses", () => {
  const text = Object.values(pages).join("\n");
  // A user names `JSX.Element`, so that namespace and the `ElementFields` of its element belong there.
  expect(text.match(/^ *(?:var |namespace (?!JSX )|brand: typeof |export \{).*/gm)).toBeNull();
  const helpers = text.match(/^## Helper types.*\n\n```ts[\s\S]*?\n```/gm).join("\n");
  expect(helpers.match(/^(?:(?:const|function|class) .*|type (?!ElementFields )\w+ = Opaque;)/gm)).toBeNull();
});
