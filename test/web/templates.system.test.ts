// Public HTML templates against Chromium's print of each. TEMPLATES=1 lists their scores.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { renderWithDiagnostics } from "octavo";
import { htmlDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { saved } from "../support/system.js";

const { FONT_FILES, levelled, score, survives } = await import(resolve("../shared/judges/words.mjs"));
const ROOT = "../shared/data/html-templates";
const NAMES = readdirSync(ROOT).filter((name) => existsSync(join(ROOT, name, "index.html")));

/** The templates that cannot match the reference, each with the reason. They must still have its words. */
const DIFFERENT = {
  "bs3-invoice": 'Chromium takes a bold "₹" from a font of another size, and so poppler reads one word as two',
  "docraptor-estimate": "Chromium has no running elements, and prints the header and the footer in the body",
  "weasy-report": "Chromium lacks the paged media that its contents and its margins use",
};

function print(name) {
  const files = (file) => (existsSync(join(ROOT, name, file)) ? readFileSync(join(ROOT, name, file)) : undefined);
  const page = htmlDocument(levelled(readFileSync(join(ROOT, name, "index.html"), "utf8")), { files });
  const withFonts = FONT_FILES.reduce(
    (document, path) => document.addFont({ family: "Liberation Sans", data: readFileSync(path) }),
    page,
  );
  const { pdf, diagnostics } = renderWithDiagnostics(withFonts);
  const result = score(join(ROOT, name, "reference.pdf"), saved(pdf));
  if (process.env.TEMPLATES) process.stdout.write(`${name}: ${result.pages} ${result.present} ${result.placed}\n`);
  return { ...result, warnings: diagnostics.filter(({ level }) => level === "warning") };
}

test("there are 22", () => expect(NAMES).toHaveLength(22));

test.each(NAMES.filter((name) => !(name in DIFFERENT)))(
  "%s has Chromium's pages, with its words in their places",
  (name) => {
    const result = print(name);
    expect(result).toSatisfy(survives);
    expect(result.warnings.length).toBeLessThanOrEqual(3);
  },
);

test.each(Object.keys(DIFFERENT))("%s has Chromium's words", (name) =>
  expect(print(name).present).toBeGreaterThan(0.98),
);
