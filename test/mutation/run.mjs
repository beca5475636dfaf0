// npm run mutate -- <layout | pdf | money> [share of the lines] [seed]
// Stryker changes the code in small ways, and lists the changes that no test notices. A whole part takes hours.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Stryker } from "@stryker-mutator/core";

const under = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${folder}/${name}`);

const PARTS = {
  layout: {
    files: under("src/layout"),
    tests: ["test/layout/*", "test/pdf/{tags,layers}", "test/render/{render,golden}"],
  },
  pdf: {
    files: under("src/writers/pdf"),
    tests: [
      "test/pdf/*",
      "test/picture/{image,shapes}",
      "test/picture/svg/*",
      "test/layout/navigation",
      "test/text/*",
      "test/render/golden",
    ],
  },
  money: {
    files: [
      "recipes/invoice/totals.ts",
      "recipes/invoice/e-invoice/net-prices.ts",
      "recipes/shared/decimal.ts",
      "recipes/shared/tax.ts",
    ],
    tests: ["test/recipes/{money,data}", "test/facturx/*"],
  },
};

const [part, share = "1", seed = "1"] = process.argv.slice(2);
if (!PARTS[part]) throw new Error(`Name one of ${Object.keys(PARTS).join(", ")}.`);
const isDrawn = (place) => createHash("sha256").update(`${seed} ${place}`).digest().readUInt16BE() < share * 0x10000;
const linesOf = (file) =>
  readFileSync(file, "utf8")
    .split("\n")
    .map((_, index) => `${file}:${index + 1}-${index + 1}`);

await new Stryker({
  mutate: share >= 1 ? PARTS[part].files : PARTS[part].files.flatMap(linesOf).filter(isDrawn),
  testFiles: PARTS[part].tests.map((pattern) => `${pattern}.test.ts`),
  testRunner: "vitest",
  plugins: [fileURLToPath(import.meta.resolve("@stryker-mutator/vitest-runner"))],
  vitest: { related: false },
  // Messages and hints are prose, which the tests do not spell out.
  mutator: { excludedMutations: ["StringLiteral"] },
  // The tests share their modules, so a change to what runs at import would never take effect.
  ignoreStatic: true,
  ignorePatterns: [".tools", "bench"],
  // Stryker would read it with a compiler API that TypeScript 7 lacks.
  tsconfigFile: "none",
  disableTypeChecks: false,
  concurrency: Number(process.env.JOBS ?? 2),
  dryRunTimeoutMinutes: 20,
  reporters: ["progress-append-only", "clear-text"],
  clearTextReporter: { allowColor: false, logTests: false, reportTests: false },
}).runMutationTest();
