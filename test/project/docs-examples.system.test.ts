// Every JavaScript example in the manual runs. Those labelled "js redis" run with the tests of octavo/bullmq, and
// those labelled "tsx react" with the tests in test/jsx.
import { transformSync } from "esbuild";
import { test } from "vitest";
import { examplesOf, PAGES, runExample } from "../support/examples.js";

const examples = PAGES.flatMap((page) => examplesOf(page, "js").map((code, index) => [page, index + 1, code]));

test.each(examples)("%s, example %i", (_, __, code) => runExample(code));

const jsxExamples = PAGES.flatMap((page) => examplesOf(page, "tsx").map((code, index) => [page, index + 1, code]));

test.each(jsxExamples)("%s, JSX example %i", (_, __, code) => {
  const compiled = transformSync(code, { loader: "tsx", jsx: "automatic", jsxImportSource: "octavo" }).code;
  // The compiler drops the comments that say what is printed.
  runExample([compiled, ...(code.match(/\/\/ prints: .*/g) ?? [])].join("\n"));
});
