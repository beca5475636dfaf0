// The three tiers, which are the same for every recipe.
import {
  type AttachmentOptions,
  Document,
  type Metadata,
  type PageSize,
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

export interface Design<Parsed, Data, Options> {
  readonly name: string;
  readonly data: v.GenericSchema<unknown, Parsed>;
  /** Fills in what depends on the options too, such as the currency. */
  complete(data: Parsed, options: Options): Data;
  /** The paths of its dates, but for those in lists. */
  readonly dates: readonly (readonly string[])[];
  readonly options: v.GenericSchema<unknown, Options>;
  page(options: Options): PageTemplateOptions;
  sections(data: Data, options: Options): SectionOptions[];
  readonly rowPath?: RecipeInput["rowPath"];
  metadata(data: Data, options: Options): Metadata;
  /** A file that belongs with the document. */
  attachment?(data: Data, options: Options): AttachmentOptions | undefined;
}

export function businessPage({ size }: { readonly size?: PageSize | null }): PageTemplateOptions {
  const side = size === "A5" ? 34 : 52;
  return { size: size ?? "A4", margin: { top: side, right: side, bottom: 0.7 * side, left: side } };
}

export function recipe<Given, GivenOptions, Parsed, Data, Options extends CheckedRecipeOptions>(
  design: Design<Parsed, Data, Options>,
): Recipe<Given, GivenOptions> {
  const optionsOf = (options: unknown) => parse(design.options, options ?? {}, "options");
  const check = (data: unknown, options: unknown) => {
    const [parsed, checked] = [parse(design.data, data, []), optionsOf(options)];
    return [design.complete(parsed, checked), checked] as const;
  };
  const template = (options: Options): PageTemplate =>
    pageTemplate({ ...design.page(options), name: options.name ?? design.name });
  const explainOf = (data: Data, options: Options) =>
    createExplain({ data, options, rowPath: design.rowPath, metadata: () => design.metadata(data, options) });
  const sections = (given: Given, data: Data, options: Options) => {
    const explain = explainOf(data, options);
    const doubts = reportDiagnostics(dateWarningsAt(given, design.dates));
    const sectionOf = ({ content, ...rest }: SectionOptions) =>
      section({ ...rest, content: doubts && rest.region === "body" ? [doubts, content] : content, explain });
    return explainLimitErrors(explain, () => design.sections(data, options).map(sectionOf));
  };
  const setup = (data: Data, options: Options) => {
    const { brand, locale } = options;
    const attachment = design.attachment?.(data, options);
    const metadata = { ...design.metadata(data, options), lang: locale };
    return (document: Document) => {
      const described = explainLimitErrors(explainOf(data, options), () =>
        applyBrandFont(document, brand?.font).putMetadata(metadata),
      );
      const held = applyDocumentOptions(described, options);
      return attachment ? held.attach(attachment) : held;
    };
  };
  let schema: Recipe<Given, GivenOptions>["schema"] | undefined;
  return {
    document(data, options) {
      const checked = check(data, options);
      const page = template(checked[1]);
      // An e-invoice's rules come first, since their error lists every fault.
      const finish = setup(...checked);
      return Document.create()
        .addTemplate(page)
        .setTemplate(page.name)
        .addSection(sections(data, ...checked))
        .pipe(finish);
    },
    pageTemplate: (options) => template(optionsOf(options)),
    sections: (data, options) => sections(data, ...check(data, options)),
    setup: (data, options) => setup(...check(data, options)),
    get schema() {
      schema ??= jsonSchemaOf(design.name, design.data);
      return schema;
    },
  };
}
