import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { loadYaml } from "../../../base/lazy.js";
import { recipeCalled } from "../catalog.js";
import { statOf, writeOutput } from "../output/write.js";
import { badInput } from "../problem.js";
import { STARTERS } from "../starters.js";
import { say } from "../terminal.js";

interface NewFlags {
  readonly output?: string;
  readonly format?: "json" | "yaml";
  readonly yaml?: boolean;
}

/** The schema in this package. A file in the project that installed it gets a path that others can use too. */
function schemaFor(name: string, output: string): string {
  const schema = join(__dirname, "schemas", `${name}.json`);
  const [project = "", installed] = schema.split(`${sep}node_modules${sep}`);
  if (output === "-" || !installed || !resolve(output).startsWith(project + sep)) return pathToFileURL(schema).href;
  const path = relative(dirname(resolve(output)), schema).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

export async function newCommand(recipe: string, { output = "-", format, yaml }: NewFlags): Promise<void> {
  const { name } = recipeCalled(recipe);
  if (output !== "-" && statOf(output)?.isFile()) {
    throw badInput({ file: output }, "It is there already.", "remove it, or choose another name.");
  }
  const [$schema, starter] = [schemaFor(name, output), STARTERS[name]];
  if (format ? format === "yaml" : yaml || /\.ya?ml$/i.test(output)) {
    const { stringify } = loadYaml();
    // A résumé stays a file that its format's other tools can read.
    const body = stringify(
      { ...(name !== "resume" && { recipe: name }), ...starter },
      { aliasDuplicateObjects: false, lineWidth: 0 },
    );
    await writeOutput(output, `# yaml-language-server: $schema=${$schema}\n${body}`);
  } else await writeOutput(output, `${JSON.stringify({ $schema, ...starter }, null, 2)}\n`);
  if (output !== "-") say(`Wrote ${output}. See it with: octavo preview ${output}`);
}
