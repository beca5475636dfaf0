// Makes a recipe from its definition. Every recipe offers the same three tiers: the whole `document`, the
// `pageTemplate` alone, and the `sections` alone with their `setup`. Each of them checks its input first.
import {
  type AttachmentOptions,
  Document,
  type Metadata,
  type PageTemplate,
  type PageTemplateOptions,
  pageTemplate,
  type SectionOptions,
  section,
} from "octavo";
import type * as v from "valibot";
import { applyBrandFont } from "./brand.js";
import { applyDocumentOptions } from "./document-options.js";
import { createExplain, explainLimitErrors, type RecipeInput } from "./explain.js";
import { jsonSchemaOf } from "./json-schema.js";
import type { CheckedRecipeOptions } from "./options.js";
import { parse } from "./parse.js";
import type { Recipe } from "./types.js";
import { dateWarningsAt, reportDiagnostics } from "./warnings.js";

/**
 * What differs between recipes. `Parsed` is the data as its schema returns it, and `Data` is the result of `complete`.
 */
export interface RecipeDefinition<Input, Parsed, Data, Options> {
  readonly name: string;
  readonly data: v.GenericSchema<unknown, Parsed>;
  /** Fills in what depends on the options too, such as the currency. */
  complete(data: Parsed, options: Options): Data;
  /** The paths of the data's dates, for warnings about time zones. Dates inside arrays are not listed. */
  readonly dates: readonly (readonly string[])[];
  readonly options: v.GenericSchema<unknown, Options>;
  page(options: Options): PageTemplateOptions;
  /** `input` is the data as the caller passed it. Unless `isOnOwnTemplate`, nothing is known about the page. */
  sections(data: Data, options: Options, input: Input, isOnOwnTemplate: boolean): SectionOptions[];
  rowPath?(data: Data): RecipeInput["rowPath"];
  /** The JSON Schema of the data, if that does not simply follow from `data`. */
  jsonSchema?(): Record<string, unknown>;
  metadata(data: Data, options: Options): Metadata;
  /** A file to attach to the PDF, such as an e-invoice's XML. */
  attachment?(data: Data, options: Options): AttachmentOptions | undefined;
}

const isBody = ({ region }: SectionOptions) => region === "body";

export function defineRecipe<InputData, InputOptions, Parsed, Data, Options extends CheckedRecipeOptions>(
  definition: RecipeDefinition<InputData, Parsed, Data, Options>,
): Recipe<InputData, InputOptions> {
  const optionsOf = (options: unknown) => parse(definition.options, options ?? {}, "options");
  const check = (data: unknown, options: unknown) => {
    const [parsed, checked] = [parse(definition.data, data, []), optionsOf(options)];
    return [definition.complete(parsed, checked), checked] as const;
  };
  const template = (options: Options): PageTemplate =>
    pageTemplate({ ...definition.page(options), name: options.name ?? definition.name });
  const explainOf = (data: Data, options: Options) =>
    createExplain({
      data,
      options,
      rowPath: definition.rowPath?.(data),
      metadata: () => definition.metadata(data, options),
    });
  const sections = (input: InputData, data: Data, options: Options, isOnOwnTemplate = false) => {
    const explain = explainOf(data, options);
    const warnings = reportDiagnostics(dateWarningsAt(input, definition.dates));
    const sectionOf = ({ content, ...rest }: SectionOptions, index: number, all: readonly SectionOptions[]) =>
      section({
        ...rest,
        content: warnings && index === all.findIndex(isBody) ? [warnings, content] : content,
        explain,
      });
    return explainLimitErrors(explain, () => definition.sections(data, options, input, isOnOwnTemplate).map(sectionOf));
  };
  const setup = (data: Data, options: Options) => {
    const { brand, locale } = options;
    const attachment = definition.attachment?.(data, options);
    const metadata = { ...definition.metadata(data, options), lang: locale };
    return (document: Document) => {
      const withMetadata = explainLimitErrors(explainOf(data, options), () =>
        applyBrandFont(document, brand?.font).putMetadata(metadata),
      );
      const withOptions = applyDocumentOptions(withMetadata, options);
      return attachment ? withOptions.attach(attachment) : withOptions;
    };
  };
  let schema: Recipe<InputData, InputOptions>["schema"] | undefined;
  return {
    document(data, options) {
      const checked = check(data, options);
      const page = template(checked[1]);
      // The setup is made before the sections, because it checks an e-invoice's rules, and that error lists every
      // fault.
      const applySetup = setup(...checked);
      return Document.create()
        .addTemplate(page)
        .setTemplate(page.name)
        .addSection(sections(data, ...checked, true))
        .pipe(applySetup);
    },
    pageTemplate: (options) => template(optionsOf(options)),
    sections: (data, options) => sections(data, ...check(data, options)),
    setup: (data, options) => setup(...check(data, options)),
    get schema() {
      schema ??= definition.jsonSchema?.() ?? jsonSchemaOf(definition.name, definition.data);
      return schema;
    },
  };
}
