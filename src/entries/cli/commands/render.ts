import { readInput } from "../input/kinds.js";
import type { InputFlags } from "../input/types.js";
import { Destination, formatOfExtension, type OutputFlags } from "../output/destination.js";
import { type RenderedOutput, renderOutput } from "../output/formats.js";
import { problemsOf, usageError } from "../problem.js";
import { formatCount, printMessage, report } from "../terminal.js";
import { watch } from "../watch/watch.js";
import { renderBatch } from "./batch.js";

export interface RenderFlags extends InputFlags, OutputFlags {
  readonly dpi?: number;
  readonly watch?: boolean;
  readonly jobs?: number;
  readonly quiet?: boolean;
}

async function writeAndReport(
  destination: Destination,
  path: string,
  rendered: RenderedOutput,
  isQuiet = false,
): Promise<void> {
  report(rendered.warnings, isQuiet);
  const paths = await destination.write(path, rendered.files);
  if (isQuiet || path === "-") return;
  const names = paths.length > 1 ? `${paths[0]} to ${paths.at(-1)}` : paths[0];
  const isText = ["md", "html", "xml"].includes(destination.format);
  printMessage(`Wrote ${names}${isText ? "" : `: ${formatCount(rendered.pages, "page")}`}.`);
}

function renderOnSave(files: readonly string[], flags: RenderFlags): Promise<never> {
  const [file] = files;
  if (file === undefined || files.length > 1 || flags.output === "-") {
    throw usageError("--watch takes one file, and writes to a file.", "name one input, and no -o -.");
  }
  const output = { format: new Destination(flags).format, dpi: flags.dpi };
  return watch({ file, flags, output }, async ({ rendered, problems }, sources) => {
    report(problems);
    const destination = new Destination(flags);
    sources.forEach(destination.protect);
    if (!rendered) return;
    await writeAndReport(destination, destination.pathOfOne(file), rendered, flags.quiet).catch((error) => {
      report(problemsOf(error));
    });
  });
}

export async function renderCommand(files: readonly string[], flags: RenderFlags): Promise<void> {
  if (flags.watch) return renderOnSave(files, flags);
  const destination = new Destination(flags);
  const context = { flags, trackFile: destination.protect };
  const [file] = files;
  if (file === undefined || files.length > 1) {
    files.forEach(destination.protect);
    const inputs = files.map((each) => ({ file: each, read: () => readInput(each, context) }));
    return renderBatch(inputs, destination, flags);
  }
  const input = await readInput(file, context);
  const [load] = input.loaders;
  // A list of one record counts as a single document if -o names a file or standard output.
  const isOne =
    input.loaders.length === 1 && (!input.isList || flags.output === "-" || formatOfExtension(flags.output ?? ""));
  if (!load || !isOne) return renderBatch([{ file, read: async () => input }], destination, flags);
  const path = destination.pathOfOne(file);
  const rendered = await renderOutput(await load(), { format: destination.format, dpi: flags.dpi });
  await writeAndReport(destination, path, rendered, flags.quiet);
}
