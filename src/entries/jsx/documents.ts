// The components for whole documents, their sections and their pages.
import * as octavo from "octavo";
import { invalid, mismatch } from "../../base/check.js";
import { childrenOfKind, paragraphsOf, refuseBoth, valuesOf } from "./children.js";
import { isBlank, isBuilt } from "./text-runs.js";
import type { PropsWithChildren } from "./types.js";

export interface DocumentProps extends octavo.FlowOptions {
  /** Each is added as by `doc.addFont()`. */
  readonly fonts?: readonly octavo.FontOptions[];
  /** Each is added as by `doc.attach()`. */
  readonly attachments?: readonly octavo.AttachmentOptions[];
}

const isSection = (value: unknown): value is octavo.Section => isBuilt(value) && value.kind === "section";
const isTemplate = (value: unknown): value is octavo.PageTemplate => isBuilt(value) && value.kind === "pageTemplate";

/**
 * A document whose content flows over pages. `<Section>`, `<Watermark>` and `<PageTemplate>` may stand among its
 * children.
 */
export function Flow({ children, ...options }: PropsWithChildren<octavo.FlowOptions>): octavo.Document {
  const body: unknown[] = [];
  const sections: octavo.Section[] = [];
  const templates: octavo.PageTemplate[] = [];
  // `flow` puts its content before all sections. So what follows a section of the body becomes a section too.
  let content = body;
  const endContent = () => {
    if (content !== body && !content.every(isBlank)) sections.push(octavo.section({ content: paragraphsOf(content) }));
    content = [];
  };
  for (const value of valuesOf(children)) {
    if (isTemplate(value)) templates.push(value);
    else if (isSection(value)) {
      if (value.region === "body") endContent();
      sections.push(value);
    } else if (isBuilt(value) && value.kind === "page") {
      const hint = "use <Section> for content that flows over pages, or <Fixed> for pages whose content is placed.";
      throw invalid("children", "A <Page> can only stand in <Fixed>.", hint);
    } else content.push(value);
  }
  endContent();
  return octavo.flow(paragraphsOf(body), {
    ...options,
    pageTemplates: templates.concat(options.pageTemplates ?? []),
    sections: sections.concat(options.sections ?? []),
  });
}

/** A whole document: a `<Flow>` that also takes fonts and attachments. */
export function Document({ fonts, attachments, ...props }: PropsWithChildren<DocumentProps>): octavo.Document {
  let document = Flow(props);
  for (const font of checkedList(fonts, "fonts")) document = document.addFont(font);
  for (const file of checkedList(attachments, "attachments")) document = document.attach(file);
  return document;
}

function checkedList<T>(list: readonly T[] | undefined, path: string): readonly T[] {
  if (list && !Array.isArray(list)) throw mismatch(path, "an array", list);
  return list ?? [];
}

/** Content for one region of the page. */
export function Section({ children, ...options }: PropsWithChildren<octavo.SectionOptions>): octavo.Section {
  if (options.content) refuseBoth(children, "content");
  return octavo.section({ ...options, content: options.content || paragraphsOf(children) });
}

/** A section that stamps each page with faint, rotated text. */
export function Watermark({ children, ...options }: PropsWithChildren<octavo.WatermarkOptions>): octavo.Section {
  return octavo.watermark(paragraphsOf(children), options);
}

/** A page's size and margins. Its children are its regions, if it has other ones than a header, a body and a footer. */
export function PageTemplate({
  children,
  ...options
}: PropsWithChildren<octavo.PageTemplateOptions>): octavo.PageTemplate {
  if (options.regions) refuseBoth(children, "regions");
  const regions = childrenOfKind<octavo.Region>(children, "region", "Region");
  return octavo.pageTemplate(regions.length > 0 ? { ...options, regions } : options);
}

/** A named area of a `<PageTemplate>`. */
export function Region(options: octavo.RegionOptions): octavo.Region {
  return octavo.region(options);
}

/** A document of exactly the pages that are its children. Nothing flows from one to the next. */
export function Fixed({ children, ...options }: PropsWithChildren<octavo.FixedOptions>): octavo.Document {
  return octavo.fixed(childrenOfKind<octavo.Page>(children, "page", "Page"), options);
}

/** One page of `<Fixed>`. Its children are placed by `x` and `y`. */
export function Page({ children, ...options }: PropsWithChildren<octavo.PageOptions>): octavo.Page {
  if (options.blocks) refuseBoth(children, "blocks");
  return octavo.page({ ...options, blocks: options.blocks || paragraphsOf(children) });
}
