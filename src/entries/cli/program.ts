// The commands and their flags. Each command's code, and Octavo itself, is loaded only when that command runs.
import { Command, Option } from "commander";
import { version } from "../../../package.json";
import { allowOption, collect, integer } from "./flags.js";
import { addTemplatesCommands } from "./templates-program.js";

const RECIPES = "invoice, branded-invoice, statement, receipt, certificate, payslip, ticket or resume";
const FILE =
  'recipe data (JSON, JSON Lines, YAML), Markdown, HTML or a module (JavaScript, TypeScript, JSX); "-" is standard input';

const EXAMPLES = `
Examples:
  octavo new invoice > invoice.json
  octavo preview invoice.json
  octavo render invoice.json --locale de-DE --logo logo.svg
  octavo render report.md
  octavo render cv.yaml --theme ink
  octavo render invoices.jsonl -o out/

Exit status: 0 done, 1 bad input or a difference, 2 a wrong call.`;

function addInputFlags(command: Command): Command {
  return command
    .optionsGroup("Input:")
    .option("-r, --recipe <name>", `${RECIPES} (default: as the file says)`)
    .option("--set <path=value>", "change a value, as in items[0].qty=3; repeatable", collect)
    .option("--from <kind>", "what the input is, where its name does not tell: json, jsonl, yaml, markdown, html")
    .addOption(allowOption())
    .addOption(
      new Option("--missing-glyph <way>", "for a character that no font has (default: error)").choices([
        "error",
        "replace",
      ]),
    )
    .option(
      "--max-dpi <number>",
      'resample much finer images to this, or "off" (default: 300; under PDF/A, off)',
      (value) => value !== "off" && integer(1, 100_000)(value),
    )
    .optionsGroup("Recipe options, which override the file's:")
    .option("--locale <tag>", "the language and the formats, as in de-CH")
    .option("--size <name>", "A3, A4, A5, Letter or Legal; for a receipt also 80mm, and for a ticket also ticket")
    .option(
      "--theme <name>",
      "standard, banner, classic, minimal, ledger or din5008; for a résumé classic, ember, engineeringclassic, " +
        "engineeringresumes, harvard, ink, moderncv, opal, sb2nov or sidebar",
    )
    .option("--color <color>", "the brand's colour")
    .option("--logo <file>", "a PNG, JPEG, WebP, GIF or SVG file")
    .option("--font <file>", "a font file; repeat it for each face", collect)
    .option("--label <name=text>", "replace a word, as in tax=VAT; repeatable", collect)
    .option("--rounding <by>", 'round tax for each "rate" or each "line"')
    .option("--prices-include-tax", "prices are gross")
    .option("--no-prices-include-tax", "prices are net")
    .option("--standard <name>", "PDF/A-2b, PDF/A-3b or PDF/UA-1, for a module too; repeatable", collect)
    .addOption(new Option("--factur-x [profile]", "attach the invoice as an e-invoice").preset("EN16931"))
    .option("--profile <name>", "the e-invoice's rules: en16931, xrechnung, peppol or fr")
    .option("--syntax <name>", "its kind of XML: cii, or with --format xml also ubl")
    .optionsGroup("Résumés, which also take --locale, --size, --theme, --font, --label and --standard:")
    .option("--current-date <date>", 'for "last updated" and open time spans, as in 2026-03-31')
    .option("--design <file>", "a file with RenderCV's design")
    .option("--locale-catalog <file>", "a file with its locale")
    .option("--settings <file>", "a file with its settings")
    .optionsGroup("Markdown and HTML, which also take --locale, --size, --font and --standard:")
    .option("--math", "set $…$ and $$…$$ as formulas")
    .option("--base-url <url>", "what relative links start from")
    .addOption(
      new Option(
        "--missing-image <way>",
        "(default: alt for a README, alt-if-web for other Markdown, error for HTML)",
      ).choices(["error", "alt", "alt-if-web"]),
    );
}

export function createProgram(): Command {
  const program = new Command("octavo")
    .description("Turns data into PDFs, with the same bytes every time.")
    .version(version, "-v, --version")
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("(add --help to see what it takes)")
    .exitOverride();

  program
    .command("new")
    .description("print a starter data file")
    .argument("<recipe>", RECIPES)
    .option("-o, --output <file>", "write it to a new file")
    .addOption(new Option("-f, --format <format>", "(default: by -o, or json)").choices(["json", "yaml"]))
    .option("--yaml", "the same as --format yaml")
    .action(async (recipe, flags) => (await import("./commands/new.js")).newCommand(recipe, flags));

  const render = program
    .command("render")
    .description("write a PDF, a picture of each page, or an e-invoice's XML")
    .argument("<files...>", FILE)
    .option("-o, --output <path>", 'a file, a folder, or "-" for standard output (default: beside the input)')
    .addOption(
      new Option(
        "-f, --format <format>",
        "md and html are for résumés, xml for e-invoices (default: by -o, or pdf)",
      ).choices(["pdf", "svg", "png", "md", "markdown", "html", "xml"]),
    )
    .option("--page <number>", "the one page to write as SVG or PNG", integer(1, 1e9))
    .option("--dpi <number>", "a PNG's dots to the inch", integer(1, 2400))
    .option("-w, --watch", "render again on each save")
    .option("-j, --jobs <count>", "threads for many documents (default: one a core)", integer(1, 1024))
    .option("-q, --quiet", "print only errors and warnings")
    .action(async (files, flags) => (await import("./commands/render.js")).renderCommand(files, flags));

  const preview = program
    .command("preview")
    .description("show the pages in a browser, and redraw them on each save")
    .argument("<file>", "recipe data, Markdown, HTML or a module")
    .option("-p, --port <number>", "0 takes any that is free (default: 4808 if it is)", integer(0, 65535))
    .action(async (file, flags) => (await import("./commands/preview.js")).previewCommand(file, flags));

  const inspect = program
    .command("inspect")
    .description("print where every box and line goes, and why each page ends")
    .argument("<file>", FILE)
    .option("--json", "print the layout as data")
    .action(async (file, flags) => (await import("./commands/inspect.js")).inspectCommand(file, flags));

  const validate = program
    .command("validate")
    .description("check that files would render, and write nothing")
    .argument("<files...>", FILE)
    .option("-q, --quiet", "print only errors and warnings")
    .action(async (files, flags) => (await import("./commands/validate.js")).validateCommand(files, flags));

  for (const command of [render, preview, inspect, validate]) addInputFlags(command);

  program
    .command("diff")
    .description("say what differs between two PDFs, page by page")
    .argument("<before.pdf>")
    .argument("<after.pdf>")
    .action(async (before, after) => (await import("./commands/diff.js")).diffCommand(before, after));

  program
    .command("schema")
    .description("print the JSON Schema of a recipe's data")
    .argument("<recipe>", RECIPES)
    .option("--with-options", 'also allow a data file\'s "recipe" and "options"')
    .action(async (recipe, flags) => (await import("./commands/schema.js")).schemaCommand(recipe, flags));

  addTemplatesCommands(program);
  return program;
}
