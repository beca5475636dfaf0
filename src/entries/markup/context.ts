import type { Source } from "../../data/source.js";
import type { PictureNode } from "../../document/nodes.js";
import type { IdRegistry } from "./convert/ids.js";
import type { MarkupDiagnostics } from "./diagnostics.js";
import type { MarkupSettings } from "./options.js";

/** What is needed to turn any one text into nodes, whether it is Markdown, a fragment of HTML or a whole web page. */
export interface MarkupContext extends MarkupSettings {
  readonly source: Source;
  readonly diagnostics: MarkupDiagnostics;
  readonly ids: IdRegistry;
  /** The images that are open already, by their `src`. */
  readonly pictures: Map<string, PictureNode>;
}
