// Writes pages to a PDF file. Each page is written at once. The fonts, the page tree and the catalogue come last.
import type { PageFrame } from "../../frame/frame.js";
import type { FrameFont } from "../../frame/glyphs.js";
import type { Attachment, Standard } from "../../frame/standards.js";
import { writeAttachments } from "./attachments.js";
import { PdfFile } from "./file.js";
import { type DocumentInfo, infoDictionary } from "./info.js";
import { NavigationWriter } from "./navigation.js";
import { formatThousandths, RawObject, Ref, refList, textString } from "./objects.js";
import { DocumentOutline } from "./outline.js";
import { Painter } from "./painter.js";
import { Resources } from "./resources.js";
import { conformingPainter } from "./standards/conforming-painter.js";

export class PdfWriter {
  readonly file = new PdfFile();
  private readonly resources = new Resources(this.file);
  private readonly pageTreeRef = this.file.reserve();
  private readonly pageIds: number[] = [];
  private readonly navigationWriter = new NavigationWriter(this.file);
  private readonly outline = new DocumentOutline();
  private readonly painter: Painter;
  private readonly associatesFiles: boolean;

  constructor(
    private readonly info: DocumentInfo,
    private readonly attachments: readonly Attachment[],
    requestedStandards: readonly Standard[],
  ) {
    const { resources, navigationWriter } = this;
    const standards = new Set(
      attachments.some(({ facturX }) => facturX) ? [...requestedStandards, "PDF/A-3b" as const] : requestedStandards,
    );
    this.associatesFiles = standards.has("PDF/A-3b");
    this.painter =
      standards.size > 0
        ? conformingPainter(resources, navigationWriter, { standards, info, attachments })
        : new Painter(resources, navigationWriter);
  }

  /** Writes a page, and returns the bytes of the file that are new since the last call. */
  writePage(page: PageFrame): Uint8Array {
    const { width, height, anchors } = page;
    const { id: reservedId, streams, links, extraEntries } = this.painter.paint(page);
    const id = this.file.writeRaw(
      `<<\n/Type /Page\n/Parent ${this.pageTreeRef.id} 0 R\n/Resources ${this.resources.ref.id} 0 R\n` +
        `/MediaBox [0 0 ${formatThousandths(width)} ${formatThousandths(height)}]\n${extraEntries}` +
        (streams.length > 0 ? `/Contents ${streams.length > 1 ? refList(streams) : `${streams[0]} 0 R`}\n` : "") +
        (links.length > 0 ? `/Annots ${refList(links)}\n>>` : ">>"),
      reservedId,
    );
    for (const anchor of anchors) {
      this.navigationWriter.addDestination(anchor, new Ref(id), height);
      this.outline.add(anchor, this.navigationWriter.nameOf(anchor.name));
    }
    this.pageIds.push(id);
    this.painter.writeReadyLines();
    return this.file.drain();
  }

  /** The fonts that the pages so far have used. */
  get fonts(): Iterable<FrameFont> {
    return this.resources.usedFonts;
  }

  /** Yields the rest of the file, and returns its last bytes. */
  *finish(): Generator<Uint8Array, Uint8Array> {
    const { file, info, pageIds, painter } = this;
    while (painter.writeReadyLines() > 0) yield file.drain();
    for (const write of this.resources.postponed) {
      write();
      yield file.drain();
    }
    const painterEntries = painter.finish();
    this.resources.write();
    file.write({ Type: "Pages", Count: pageIds.length, Kids: new RawObject(refList(pageIds)) }, this.pageTreeRef);
    const Dests = this.navigationWriter.writeDestinations();
    const files = writeAttachments(file, this.attachments, this.associatesFiles, info.created);
    const catalogue = file.write({
      Type: "Catalog",
      Pages: this.pageTreeRef,
      Names: (Dests ?? files.tree) && { Dests, EmbeddedFiles: files.tree },
      AF: files.associated.length > 0 ? files.associated : undefined,
      Outlines: this.outline.write(file),
      Lang: info.lang === undefined ? undefined : textString(info.lang),
      ViewerPreferences: info.title ? { DisplayDocTitle: true } : undefined,
      ...painterEntries,
    });
    return yield* file.close({ Root: catalogue, Info: file.write(infoDictionary(info)) });
  }
}
