import { readInput } from "../input/kinds.js";
import type { InputFlags } from "../input/types.js";
import { Destination, formatNamedBy, type OutputFlags } from "../output/destination.js";
import { type Rendered, renderDraft } from "../output/formats.js";
import { problemsOf, wrongCall } from "../problem.js";
import { counted, report, say } from "../terminal.js";
import { watch } from "../watch/watch.js";
import { renderBatch } from "./batch.js";

export interface RenderFlags extends InputFlags, OutputFlags {
  readonly dpi?: number;
  readonly watch?: boolean;
  readonly jobs?: number;
  readonly quiet?: boolean;
}

async function deliver(destination: Destination, path: string, rendered: Rendered, isQuiet = false): Promise<void> {
  report(rendered.warnings, isQuiet);
  const paths = await destination.write(path, rendered.files);
  if (isQuiet || path === "-") return;
  const names = paths.length > 1 ? `${paths[0]} to ${paths.at(-1)}` : paths[0];
  const isText = destination.format === "md" || destination.format === "html";
  say(`Wrote ${names}${isText ? "" : `: ${counted(rendered.pages, "page")}`}.`);
}

function renderOnSave(files: readonly string[], flags: RenderFlags): Promise<never> {
  const [file] = files;
  if (file === undefined || files.length > 1 || flags.output === "-") {
    throw wrongCall("--watch takes one file, and writes to a file.", "name one input, and no -o -.");
  }
  const look = { format: new Destination(flags).format, dpi: flags.dpi };
  return watch({ file, flags, look }, async ({ rendered, problems }, sources) => {
    report(problems);
    const destination = new Destination(flags);
    sources.forEach(destination.protect);
    if (!rendered) return;
    await deliver(destination, destination.pathOfOne(file), rendered, flags.quiet).catch((error) => {
      report(problemsOf(error));
    });
  });
}

export async function renderCommand(files: readonly string[], flags: RenderFlags): Promise<void> {
  if (flags.watch) return renderOnSave(files, flags);
  const destination = new Destination(flags);
  const reading = { flags, touch: destination.protect };
  const [file] = files;
  if (file === undefined || files.length > 1) {
    files.forEach(destination.protect);
    const inputs = files.map((each) => ({ file: each, read: () => readInput(each, reading) }));
    return renderBatch(inputs, destination, flags);
  }
  const input = await readInput(file, reading);
  const [entry] = input.entries;
  // A list of one may still go where one document can.
  const isOne =
    input.entries.length === 1 && (!input.isList || flags.output === "-" || formatNamedBy(flags.output ?? ""));
  if (!entry || !isOne) return renderBatch([{ file, read: async () => input }], destination, flags);
  const path = destination.pathOfOne(file);
  const rendered = await renderDraft(await entry(), { format: destination.format, dpi: flags.dpi });
  await deliver(destination, path, rendered, flags.quiet);
}
