// Many documents, each of which fails alone.
import type { Diagnostic } from "octavo";
import type { Pool } from "octavo/node";
import { explained } from "../input/kinds.js";
import type { Draft, Input } from "../input/types.js";
import type { Destination } from "../output/destination.js";
import { renderDraft } from "../output/formats.js";
import { Failure, problemsOf, statusOf, warningsOf } from "../problem.js";
import { counted, report, say, showProgress } from "../terminal.js";

interface BatchFlags {
  readonly output?: string;
  readonly jobs?: number;
  readonly dpi?: number;
  readonly quiet?: boolean;
}

/** The most documents that may be waiting for the pool or the disk. */
const MOST_PENDING = 256;

class Batch {
  written = 0;
  failed = 0;
  /** A mistake in the call would fail every document in the same way. */
  wrongCall: Failure | undefined;
  private readonly pending = new Set<Promise<void>>();

  constructor(
    private readonly pool: Pool,
    private readonly destination: Destination,
    private readonly flags: BatchFlags,
    public total: number,
  ) {}

  readonly fail = (error: unknown): void => {
    const problems = problemsOf(error);
    if (statusOf(problems) === 2) this.wrongCall ??= new Failure(problems);
    else report(problems);
    this.failed++;
    this.progress();
  };

  async add(file: string, { entries, isList }: Input): Promise<void> {
    this.total += entries.length - 1;
    for (const [index, entry] of entries.entries()) {
      await this.pool.ready();
      if (this.pending.size >= MOST_PENDING) await Promise.race(this.pending);
      if (this.wrongCall) return;
      try {
        const draft = await entry();
        const record = isList ? { name: draft.name, number: index + 1 } : undefined;
        await this.start(draft, this.destination.pathOfNext(file, record));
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

  private async start(draft: Draft, path: string): Promise<void> {
    const { pool, destination, flags } = this;
    const { format } = destination;
    if (!draft.job || format !== "pdf") {
      const { files, warnings } = await renderDraft(draft, { format, dpi: flags.dpi });
      report(warnings, flags.quiet);
      return this.write(path, files);
    }
    const diagnostics: Diagnostic[] = [];
    const options = { onDiagnostic: (diagnostic: Diagnostic) => diagnostics.push(diagnostic) };
    // The recipe checks its own data, whatever its type says.
    const task: Promise<void> = explained<Uint8Array>(draft, () =>
      Reflect.apply(pool.render, pool, [draft.job, options]),
    )
      .then((pdf) => {
        report(warningsOf(diagnostics, draft), flags.quiet);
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
  inputs: readonly { readonly file: string; read(): Promise<Input> }[],
  destination: Destination,
  flags: BatchFlags,
): Promise<void> {
  destination.expectMany();
  const { createPool } = await import("octavo/node");
  const batch = new Batch(createPool({ workers: flags.jobs }), destination, flags, inputs.length);
  for (const { file, read } of inputs) {
    if (!batch.wrongCall) await read().then((input) => batch.add(file, input), batch.fail);
  }
  await batch.finish();
  if (batch.wrongCall) throw batch.wrongCall;
  if (flags.quiet) return;
  const where = flags.output === undefined ? "" : ` to ${flags.output}`;
  say(`Wrote ${counted(batch.written, "document")}${where}${batch.failed > 0 ? `; ${batch.failed} failed` : ""}.`);
}
