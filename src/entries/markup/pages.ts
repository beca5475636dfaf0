// What a whole document of Markdown or HTML has round its text.
import {
  block,
  type Content,
  type Metadata,
  type PageTemplateOptions,
  pageTemplate,
  type Section,
  section,
} from "octavo";
import { anything, isRecord } from "../../base/check.js";
import { language } from "../../document/text-style.js";

/** For what the text itself does not say. */
export interface PagesOptions {
  readonly page?: PageTemplateOptions;
  readonly lang?: string;
  readonly header?: Content;
  readonly footer?: Content;
  readonly metadata?: Metadata;
}

export const PAGES_OPTIONS = {
  page: anything,
  lang: language,
  header: anything,
  footer: anything,
  metadata: anything,
} satisfies Record<keyof PagesOptions, unknown>;

const MARGIN = { top: "22mm", right: "25mm", bottom: "20mm", left: "25mm" };
export const TEXT = { size: 10.5, color: "#18181b" };
export const MUTED = "#52525b";

export function templateOf(usual: PageTemplateOptions | undefined, own: PageTemplateOptions) {
  const { size, width, height, ...rest } = usual ?? {};
  const options = { ...rest, ...(own.size || own.width ? {} : { size, width, height }), ...own };
  const paper = pageTemplate({ ...options, margin: 0 });
  // The usual margins are those of A4, and shrink with the paper.
  const scale = Math.min(1, paper.width / 595_280);
  const margin = Object.fromEntries(
    Object.entries(MARGIN).map(([side, length]) => [side, `${(Number.parseFloat(length) * scale).toFixed(2)}mm`]),
  );
  const given = options.margin ?? {};
  return pageTemplate({ ...options, margin: isRecord(given) ? { ...margin, ...given } : given });
}

export function furniture(
  region: "header" | "footer",
  content: Content,
  pages: "all" | "first" | "rest" = "all",
): Section[] {
  const padding = region === "header" ? { bottom: 10 } : { top: 10 };
  return content
    ? [section({ region, pages, content: block(content, { text: { size: "82%", color: MUTED }, padding }) })]
    : [];
}

/** What the text states, then what the caller does, and then what can be guessed. */
export function firstStated(...all: (Metadata | undefined)[]): Metadata {
  return Object.fromEntries(
    all.reverse().flatMap((each) => Object.entries(each ?? {}).filter(([, value]) => value !== undefined)),
  );
}
