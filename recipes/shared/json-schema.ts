// A recipe's JSON Schema is made from the checks that it runs, so the two cannot drift apart.
import type { JsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";

const descriptions = new WeakMap<object, JsonSchema>();

/** Records the JSON Schema of a `v.custom` schema, which cannot be derived from its function. Returns `schema`. */
export function withJsonSchema<Schema extends { readonly check: object }>(schema: Schema, json: JsonSchema): Schema {
  descriptions.set(schema.check, json);
  return schema;
}

export function jsonSchemaOf(title: string, schema: v.GenericSchema): Record<string, unknown> {
  const { toJsonSchema }: typeof import("@valibot/to-json-schema") = require("#lazy/json-schema");
  const json = toJsonSchema(schema, {
    typeMode: "input",
    // Rules such as an IBAN's check digits cannot be expressed in JSON Schema.
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema }) =>
      "check" in valibotSchema && typeof valibotSchema.check === "function"
        ? descriptions.get(valibotSchema.check)
        : undefined,
  });
  return JSON.parse(JSON.stringify({ title, ...json }));
}
