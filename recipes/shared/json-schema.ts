// A recipe's JSON Schema is made from the checks that it runs, so the two cannot drift apart.
import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import type * as v from "valibot";

const descriptions = new WeakMap<object, JsonSchema>();

/** Says what a check of our own accepts, as far as JSON Schema can. */
export function withJsonSchema<Schema extends { readonly check: object }>(schema: Schema, json: JsonSchema): Schema {
  descriptions.set(schema.check, json);
  return schema;
}

export function jsonSchemaOf(title: string, schema: v.GenericSchema): Record<string, unknown> {
  const json = toJsonSchema(schema, {
    typeMode: "input",
    // Rules such as an IBAN's check digits cannot be said in JSON Schema.
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema }) =>
      "check" in valibotSchema && typeof valibotSchema.check === "function"
        ? descriptions.get(valibotSchema.check)
        : undefined,
  });
  return JSON.parse(JSON.stringify({ title, ...json }));
}
