import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { loadYaml } from "../../../base/lazy.js";
import { requireRecipe } from "../catalog.js";
import { statOf, writeOutput } from "../output/write.js";
import { inputError } from "../problem.js";
import { STARTERS } from "../starters.js";
import { printMessage } from "../terminal.js";

interface NewFlags {
  readonly output?: string;
  readonly format?: "json" | "yaml";
  readonly yaml?: boolean;
}

/**
 * The address of a recipe's schema in this package. A file inside the project that installed the package gets a
 * relative path, which also works on other people's machines.
 */
function schemaFor(name: string, output: string): string {
  const schema = join(__dirname, "schemas", `${name}.json`);
  const [project = "", installed] = schema.split(`${sep}node_modules${sep}`);
  if (output === "-" || !installed || !resolve(output).startsWith(project + sep)) return pathToFileURL(schema).href;
  const path = relative(dirname(resolve(output)), schema).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

export async function newCommand(recipe: string, { output = "-", format, yaml }: NewFlags): Promise<void> {
  const { name } = requireRecipe(recipe);
  if (output !== "-" && statOf(output)?.isFile()) {
    throw inputError({ file: output }, "It is there already.", "remove it, or choose another name.");
  }
  const [$schema, starter] = [schemaFor(name, output), STARTERS[name]];
  if (format ? format === "yaml" : yaml || /\.ya?ml$/i.test(output)) {
    const { stringify } = loadYaml();
    // A résumé gets no `recipe` field, so that other tools for its format can still read it.
    const body = stringify(
      { ...(name !== "resume" && { recipe: name }), ...starter },
      { aliasDuplicateObjects: false, lineWidth: 0 },
    );
    await writeOutput(output, `# yaml-language-server: $schema=${$schema}\n${body}`);
  } else await writeOutput(output, `${JSON.stringify({ $schema, ...starter }, null, 2)}\n`);
  if (output !== "-") printMessage(`Wrote ${output}. See it with: octavo preview ${output}`);
}
