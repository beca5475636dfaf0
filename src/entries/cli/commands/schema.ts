import { requireRecipe } from "../catalog.js";
import { fileSchemaOf } from "../file-schema.js";
import { writeOutput } from "../output/write.js";

export async function schemaCommand(name: string, flags: { withOptions?: boolean }): Promise<void> {
  const listing = requireRecipe(name);
  const schema = flags.withOptions ? await fileSchemaOf(listing) : listing.recipe.schema;
  await writeOutput("-", `${JSON.stringify(schema, null, 2)}\n`);
}
