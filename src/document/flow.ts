import { anything, fields, listOf } from "../base/check.js";
import type { Path } from "../base/path.js";
import { type Content, flowContent, returnedBy } from "./content.js";
import { Document, type SectionEntry } from "./document.js";
import type { Metadata } from "./metadata.js";
import type { Child, FlowItem } from "./nodes.js";
import type { DocumentOptions } from "./options.js";
import { makeSection, type Section, template, templateOrName } from "./section.js";
import type { PageTemplate } from "./template.js";

export interface FlowOptions {
  readonly header?: Content;
  readonly footer?: Content;
  /** A template, or the name of one in `pageTemplates`. */
  readonly pageTemplate?: PageTemplate | string;
  readonly pageTemplates?: readonly PageTemplate[];
  /** More sections, after the content. */
  readonly sections?: readonly Section[];
  readonly metadata?: Metadata;
  readonly options?: DocumentOptions;
}

const flowOptions = fields("flow()", {
  header: flowContent,
  footer: flowContent,
  pageTemplate: templateOrName,
  pageTemplates: listOf(template),
  sections: listOf(returnedBy<Section>("section")),
  metadata: anything,
  options: anything,
} satisfies Record<keyof FlowOptions, unknown>);

/** The section for an argument of `flow`, if it has any content. Its errors have the path of that argument. */
function sectionForArgument(
  contentPath: Path,
  region: string,
  content: readonly Child<FlowItem>[] = [],
): SectionEntry[] {
  return content.length === 0
    ? []
    : [{ section: makeSection({ region, content }), path: "", contentPath, isFixedPage: false }];
}

/** A document from the content of its body. */
export function flow(content: Content, options?: FlowOptions): Document {
  const checked = flowOptions(options, "");
  let document = Document.from([
    ...sectionForArgument("content", "body", flowContent(content, "content")),
    ...sectionForArgument("header", "header", checked.header),
    ...sectionForArgument("footer", "footer", checked.footer),
  ]);
  for (const each of checked.pageTemplates ?? []) document = document.addTemplate(each);
  const { pageTemplate } = checked;
  if (typeof pageTemplate === "string") document = document.setTemplate(pageTemplate);
  else if (pageTemplate) document = document.addTemplate(pageTemplate).setTemplate(pageTemplate.name);
  return document
    .addSection(checked.sections ?? [])
    .putMetadata(options?.metadata ?? {})
    .putOptions(options?.options ?? {});
}
