// The subcommands and flags of `octavo templates`. commands/templates.ts runs them.
import { type Command, Option } from "commander";
import { allowOption, collect, integer } from "./flags.js";

type Actions = typeof import("./commands/templates.js").ACTIONS;

const DATA = 'a JSON or YAML file; "-" is standard input';
const versionNumber = integer(1, 2 ** 31);

export function addTemplatesCommands(program: Command): void {
  const templates = program
    .command("templates")
    .description("keep versioned templates, and an archive of what they issued");
  const command = (name: keyof Actions, usage: string, description: string) => {
    const subcommand = templates.command(name).description(description);
    if (usage) subcommand.arguments(usage);
    return subcommand
      .addOption(
        new Option("--store <where>", "a SQLite file, or a postgres:, mysql: or redis: URL")
          .env("OCTAVO_STORE")
          .default("templates.db"),
      )
      .addOption(
        new Option("--objects <where>", "for PDFs: a folder, s3://bucket/prefix or azure://container/prefix").env(
          "OCTAVO_OBJECTS",
        ),
      )
      .option("--allow-data-loss", "write even to a Redis that does not persist its data, or that evicts it")
      .action(async () =>
        (await import("./commands/templates.js")).templatesCommand(name, subcommand.args, subcommand.opts()),
      );
  };
  const at = () => new Option("--at <version>", "this version, and not the active one").argParser(versionNumber);
  const output = () => new Option("-o, --output <file>", 'a file, or "-" for standard output');
  const set = () => new Option("--set <path=value>", "set a value; repeatable").argParser(collect);

  for (const addingCommand of [
    command("create", "<name> <file>", "add a version from a .md or .html file, and make it active"),
    command("revise", "<name> <file>", "the same, keeping the active version's options unless a flag is given"),
  ])
    addingCommand
      .option("--required <variable>", "a variable that the data must have; repeatable", collect)
      .option("--file <path>", "an image or a style sheet, as the template names it; repeatable", collect)
      .option("--font <file>", "a font file; repeat it for each face", collect)
      .option("--header <text>", "a template of the header")
      .option("--footer <text>", "a template of the footer")
      .option("--title <text>", "a template of the PDF's title")
      .option("--margin <length>", "of the page, as in 20mm")
      .option("--size <name>", "A3, A4, A5, Letter or Legal")
      .option("--locale <tag>", "the language and the formats, as in de-CH")
      .option("--currency <code>", "of the filter money, as in EUR")
      .option("--standard <name>", "PDF/A-2b, PDF/A-3b or PDF/UA-1; repeatable", collect)
      .addOption(allowOption())
      .option("-m, --comment <text>", "why this version was made");
  command("list", "", "print each template's active version, and the aliases");
  command("versions", "<name>", "print a template's versions");
  command("get", "<name>", "print a template's body").addOption(at());
  command("activate", "<name> <version>", "make a version the active one");
  command("alias", "<alias> <name>", "point an alias at a template").addOption(at());
  command("delete", "<name>", "delete an alias, or a template that nothing needs");
  command("render", "<name> [data]", `write a PDF that is not recorded. The data is ${DATA}`)
    .addOption(at())
    .addOption(set())
    .addOption(allowOption())
    .addOption(output().makeOptionMandatory());
  command("issue", "<name> [data]", "render and record a PDF, and print the record")
    .option("--reference <text>", "your own name for it, which makes a retry safe")
    .addOption(at())
    .addOption(set())
    .addOption(allowOption())
    .addOption(output());
  command("records", "", "print records, one on each line")
    .option("--template <name>", "those of this template")
    .option("--reference <text>", "those with this reference");
  command("reproduce", "<id>", "write the PDF that was issued").addOption(output().makeOptionMandatory());
  command("verify", "[ids...]", "check these records, or all, and rebuild what is damaged");
  command("erase", "<id>", "delete a record, its data and its PDF for good").option(
    "--force",
    "even if the object store lacks the PDF",
  );
}
