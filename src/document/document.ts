import { callback, invalid, mismatch, name, oneOrMany } from "../base/check.js";
import { isPromise } from "../base/cross-realm.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { childPath, pathOf } from "../base/path.js";
import type { Attachment } from "../frame/standards.js";
import { type AttachmentOptions, checkAttachment } from "./attachment.js";
import { returnedBy } from "./content.js";
import { type AddedFont, checkFont, type FontOptions } from "./font.js";
import { type CheckedMetadata, type Metadata, metadata } from "./metadata.js";
import { type CheckedOptions, type DocumentOptions, documentOptions, mergeOptions } from "./options.js";
import { type Section, template } from "./section.js";
import type { PageTemplate } from "./template.js";

/** A section in a document, with the path that its content has in the caller's input. */
export interface SectionEntry {
  readonly section: Section;
  /** "sections[0]", or "" where the caller made no section. */
  readonly path: Path;
  /** "sections[0].content", or an argument's own name, such as "header". */
  readonly contentPath: Path;
  /** A page of `fixed`: its content lies on the whole of one page, and does not flow. */
  readonly isFixedPage: boolean;
}

/** A linked list of sections, newest first. Documents share its tail, so adding a section takes constant time. */
interface SectionList {
  readonly newest: SectionEntry;
  readonly older: SectionList | undefined;
}

interface DocumentState {
  readonly templates: readonly PageTemplate[];
  /** The name that `setTemplate` chose. */
  readonly active: string | undefined;
  readonly sections: SectionList | undefined;
  /** How many sections the caller has added, which is the index in the path of the next. */
  readonly added: number;
  readonly fonts: readonly AddedFont[];
  readonly attachments: readonly Attachment[];
  readonly metadata: CheckedMetadata;
  /** Whether nobody stated the title, and it is the text of a heading. */
  readonly isTitleFromHeading?: boolean;
  readonly options: CheckedOptions;
}

/** All that a document holds, as layout reads it. */
export interface DocumentSpec extends Omit<DocumentState, "sections" | "added"> {
  readonly sections: readonly SectionEntry[];
}

const checkSections = oneOrMany(returnedBy<Section>("section"));

/** Each addition copies the list, so its length has a limit. */
function appendWithinLimit<T>(list: readonly T[], item: T, limit: "pageTemplates" | "fonts" | "attachments"): T[] {
  if (list.length < LIMITS[limit]) return [...list, item];
  throw limitExceeded(limit, `The number of ${limit}`, limit, "add each only once, or split the document.");
}

/** A document to render. It never changes: every method returns a new one. */
export class Document {
  readonly #state: DocumentState;

  private constructor(state: DocumentState) {
    this.#state = state;
    Object.freeze(this);
  }

  /** An empty document, on A4 pages with a header, a body and a footer. */
  static create(): Document {
    return new Document({
      templates: [],
      active: undefined,
      sections: undefined,
      added: 0,
      fonts: [],
      attachments: [],
      metadata: {},
      options: {},
    });
  }

  /** @internal */
  static specOf(value: unknown): DocumentSpec {
    if (typeof value !== "object" || value === null || !(#state in value)) {
      const hint = isPromise(value) ? "await it first." : "make one with Document.create(), flow() or fixed().";
      throw mismatch("document", "a Document", value, hint);
    }
    const sections: SectionEntry[] = [];
    for (let list = value.#state.sections; list; list = list.older) sections.push(list.newest);
    return { ...value.#state, sections: sections.reverse() };
  }

  /** @internal A document that starts with sections that the caller did not make. */
  static from(entries: readonly SectionEntry[]): Document {
    let sections: SectionList | undefined;
    for (const newest of entries) sections = { newest, older: sections };
    return Document.create().#with({ sections });
  }

  #with(change: Partial<DocumentState>): Document {
    return new Document({ ...this.#state, ...change });
  }

  /**
   * Adds a page template, replacing any of the same name. Unless `setTemplate` chooses one, the document uses the first
   * template that no section names.
   */
  addTemplate(pageTemplate: PageTemplate): Document {
    const added = template(pageTemplate, "template");
    const { templates } = this.#state;
    const index = templates.findIndex((each) => each.name === added.name);
    return this.#with({
      templates: index < 0 ? appendWithinLimit(templates, added, "pageTemplates") : templates.with(index, added),
    });
  }

  /** Names the template of the document's pages. It may be added later. */
  setTemplate(templateName: string): Document {
    return this.#with({ active: name(templateName, "template") });
  }

  /** Adds a section, or several, after the earlier sections of the same region. */
  addSection(section: Section | readonly Section[]): Document {
    let { sections, added } = this.#state;
    for (const each of checkSections(section, "section")) {
      const path = pathOf("sections", added++);
      sections = {
        newest: { section: each, path, contentPath: childPath(path, "content"), isFixedPage: false },
        older: sections,
      };
    }
    return this.#with({ sections, added });
  }

  /** Adds one face of a font family. Text may name the family, and any text falls back on it. */
  addFont(font: FontOptions): Document {
    return this.#with({ fonts: appendWithinLimit(this.#state.fonts, checkFont(font), "fonts") });
  }

  /** Embeds a file, which readers list as an attachment. */
  attach(file: AttachmentOptions): Document {
    const added = checkAttachment(file);
    const { attachments } = this.#state;
    if (attachments.some((each) => each.name === added.name)) {
      throw invalid("name", `A file named "${added.name}" is attached already.`, "give each file a name of its own.");
    }
    return this.#with({ attachments: appendWithinLimit(attachments, added, "attachments") });
  }

  /** Replaces the metadata. */
  putMetadata(values: Metadata): Document {
    return this.#with({ metadata: metadata(values, "metadata"), isTitleFromHeading: false });
  }

  /** @internal Makes a heading's text the title, if there is none. The file loses it if layout finds hidden words in a heading. */
  static withHeadingAsTitle(document: Document, title: string | undefined): Document {
    const stated = document.#state.metadata;
    if (title === undefined || stated.title !== undefined) return document;
    return document.#with({ metadata: { ...stated, ...metadata({ title }, "metadata") }, isTitleFromHeading: true });
  }

  /** Merges options into the document's; `text` and `policies` merge key by key, and `allow` adds to the list. */
  putOptions(options: DocumentOptions): Document {
    return this.#with({ options: mergeOptions(this.#state.options, documentOptions(options, "options")) });
  }

  /** Passes the document to a function, so that your own steps chain like these methods. */
  pipe<T>(step: (document: Document) => T): T {
    callback(step, "step");
    return step(this);
  }
}
