// Pages to a PDF file. Each page is written when it comes; fonts, the page tree and the catalogue come last.
import type { PageFrame } from "../../frame/frame.js";
import type { FrameFont } from "../../frame/glyphs.js";
import type { Attachment, Standard } from "../../frame/standards.js";
import { writeAttachments } from "./attachments.js";
import { PdfFile } from "./file.js";
import { type DocumentInfo, infoDictionary } from "./info.js";
import { Navigator } from "./navigation.js";
import { inThousandths, Ref, refList, Token, textString } from "./objects.js";
import { Outline } from "./outline.js";
import { Painter } from "./painter.js";
import { Resources } from "./resources.js";
import { conformingPainter } from "./standards/conform.js";

export class PdfWriter {
  readonly file = new PdfFile();
  private readonly resources = new Resources(this.file);
  private readonly treeRef = this.file.reserve();
  private readonly pageIds: number[] = [];
  private readonly navigator = new Navigator(this.file);
  private readonly outline = new Outline();
  private readonly painter: Painter;
  private readonly associatesFiles: boolean;

  constructor(
    private readonly info: DocumentInfo,
    private readonly attachments: readonly Attachment[],
    asked: readonly Standard[],
  ) {
    const { resources, navigator } = this;
    const standards = new Set(attachments.some(({ facturX }) => facturX) ? [...asked, "PDF/A-3b" as const] : asked);
    this.associatesFiles = standards.has("PDF/A-3b");
    this.painter =
      standards.size > 0
        ? conformingPainter(resources, navigator, { standards, info, attachments })
        : new Painter(resources, navigator);
  }

  /** Returns the bytes that are ready. */
  writePage(page: PageFrame): Uint8Array {
    const { width, height, anchors } = page;
    const { id: reserved, streams, links, source } = this.painter.paint(page);
    const id = this.file.writeSource(
      `<<\n/Type /Page\n/Parent ${this.treeRef.id} 0 R\n/Resources ${this.resources.ref.id} 0 R\n` +
        `/MediaBox [0 0 ${inThousandths(width)} ${inThousandths(height)}]\n${source}` +
        (streams.length > 0 ? `/Contents ${streams.length > 1 ? refList(streams) : `${streams[0]} 0 R`}\n` : "") +
        (links.length > 0 ? `/Annots ${refList(links)}\n>>` : ">>"),
      reserved,
    );
    for (const anchor of anchors) {
      this.navigator.add(anchor, new Ref(id), height);
      this.outline.add(anchor, this.navigator.nameOf(anchor.name));
    }
    this.pageIds.push(id);
    this.painter.settle();
    return this.file.drain();
  }

  /** The fonts that the pages so far have used. */
  get fonts(): Iterable<FrameFont> {
    return this.resources.fonts.keys();
  }

  /** Yields the rest of the file, and returns its last bytes. */
  *finish(): Generator<Uint8Array, Uint8Array> {
    const { file, info, pageIds, painter } = this;
    while (painter.settle() > 0) yield file.drain();
    const claims = painter.finish();
    this.resources.write();
    file.write({ Type: "Pages", Count: pageIds.length, Kids: new Token(refList(pageIds)) }, this.treeRef);
    const Dests = this.navigator.writeDestinations();
    const files = writeAttachments(file, this.attachments, this.associatesFiles, info.created);
    const catalogue = file.write({
      Type: "Catalog",
      Pages: this.treeRef,
      Names: (Dests ?? files.tree) && { Dests, EmbeddedFiles: files.tree },
      AF: files.associated.length > 0 ? files.associated : undefined,
      Outlines: this.outline.write(file),
      Lang: info.lang === undefined ? undefined : textString(info.lang),
      ViewerPreferences: info.title ? { DisplayDocTitle: true } : undefined,
      ...claims,
    });
    return yield* file.close({ Root: catalogue, Info: file.write(infoDictionary(info)) });
  }
}
