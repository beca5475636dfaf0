// Renders many documents, on a pool of threads where it can. A document that fails is reported, and the others go on.
import type { Diagnostic } from "octavo";
import type { Pool } from "octavo/node";
import { withLocatedErrors } from "../input/kinds.js";
import type { InputDocument, InputFile } from "../input/types.js";
import type { Destination } from "../output/destination.js";
import { renderOutput, warningsOf } from "../output/formats.js";
import { CliError, exitStatusOf, problemsOf } from "../problem.js";
import { formatCount, printMessage, report, showProgress } from "../terminal.js";

interface BatchFlags {
  readonly output?: string;
  readonly jobs?: number;
  readonly dpi?: number;
  readonly quiet?: boolean;
}

/** The most documents that may be waiting for the pool or the disk. */
const MAX_PENDING = 256;

class Batch {
  written = 0;
  failed = 0;
  /** A mistake in the arguments stops the batch, because it would fail every document in the same way. */
  usageFailure: CliError | undefined;
  private readonly pending = new Set<Promise<void>>();

  constructor(
    private readonly pool: Pool,
    private readonly destination: Destination,
    private readonly flags: BatchFlags,
    public total: number,
  ) {}

  readonly fail = (error: unknown): void => {
    const problems = problemsOf(error);
    if (exitStatusOf(problems) === 2) this.usageFailure ??= new CliError(problems);
    else report(problems);
    this.failed++;
    this.progress();
  };

  async add(file: string, { loaders, isList }: InputFile): Promise<void> {
    this.total += loaders.length - 1;
    for (const [index, load] of loaders.entries()) {
      await this.pool.ready();
      if (this.pending.size >= MAX_PENDING) await Promise.race(this.pending);
      if (this.usageFailure) return;
      try {
        const inputDocument = await load();
        const record = isList ? { name: inputDocument.name, number: index + 1 } : undefined;
        await this.start(inputDocument, this.destination.pathOfNext(file, record));
      } catch (error) {
        this.fail(error);
      }
    }
  }

  async finish(): Promise<void> {
    await Promise.all(this.pending);
    await this.pool.close();
    if (!this.flags.quiet) showProgress(1, 1);
  }

  private async start(inputDocument: InputDocument, path: string): Promise<void> {
    const { pool, destination, flags } = this;
    const { format } = destination;
    if (!inputDocument.job || format !== "pdf") {
      const { files, warnings } = await renderOutput(inputDocument, { format, dpi: flags.dpi });
      report(warnings, flags.quiet);
      return this.write(path, files);
    }
    const diagnostics: Diagnostic[] = [];
    const options = { onDiagnostic: (diagnostic: Diagnostic) => diagnostics.push(diagnostic) };
    // The data is untyped here. The recipe checks it at run time.
    const task: Promise<void> = withLocatedErrors<Uint8Array>(inputDocument, () =>
      Reflect.apply(pool.render, pool, [inputDocument.job, options]),
    )
      .then((pdf) => {
        report(warningsOf(diagnostics, inputDocument), flags.quiet);
        return this.write(path, [pdf]);
      })
      .catch(this.fail)
      .finally(() => this.pending.delete(task));
    this.pending.add(task);
  }

  private async write(path: string, files: readonly Uint8Array[]): Promise<void> {
    await this.destination.write(path, files);
    this.written++;
    this.progress();
  }

  private progress(): void {
    if (!this.flags.quiet) showProgress(this.written + this.failed, this.total);
  }
}

export async function renderBatch(
  inputs: readonly { readonly file: string; read(): Promise<InputFile> }[],
  destination: Destination,
  flags: BatchFlags,
): Promise<void> {
  destination.requireFolder();
  const { createPool } = await import("octavo/node");
  const batch = new Batch(createPool({ workers: flags.jobs }), destination, flags, inputs.length);
  for (const { file, read } of inputs) {
    if (!batch.usageFailure) await read().then((input) => batch.add(file, input), batch.fail);
  }
  await batch.finish();
  if (batch.usageFailure) throw batch.usageFailure;
  if (flags.quiet) return;
  const where = flags.output === undefined ? "" : ` to ${flags.output}`;
  printMessage(
    `Wrote ${formatCount(batch.written, "document")}${where}${batch.failed > 0 ? `; ${batch.failed} failed` : ""}.`,
  );
}
