// The child process that runs one build for `--watch` or the preview. Each build has its own process, because Node
// never reloads a module that it has imported, and because a module that exits or loops for ever must not stop the
// watcher.
import { readSingleDocument } from "../input/kinds.js";
import { renderOutput } from "../output/formats.js";
import { statOf } from "../output/write.js";
import { renderPreview } from "../preview/pages.js";
import { problemsOf } from "../problem.js";
import { type BuilderMessage, type BuildRequest, type BuildResult, fileStamp } from "./protocol.js";

const send = (message: BuilderMessage) => process.send?.(message);

async function build({ file, flags, output }: BuildRequest): Promise<BuildResult> {
  const started = Date.now();
  const trackFile = (path: string) => {
    // A module's imports are known only after they were read. If one was saved since this build started, its stamp is
    // "stale", which matches no file and so starts another build.
    const changed = Number(statOf(path)?.ctimeMs ?? 0);
    send({ path, stamp: changed > started && changed <= Date.now() ? "stale" : fileStamp(path) });
  };
  const inputDocument = await readSingleDocument(file, { flags, trackFile });
  return output ? { problems: [], rendered: await renderOutput(inputDocument, output) } : renderPreview(inputDocument);
}

process.once("message", async (request: BuildRequest) => {
  const fail = (error: unknown): BuildResult => ({ problems: problemsOf(error, { file: request.file }) });
  process.on("uncaughtException", (error) => send({ result: fail(error) }));
  send({ result: await build(request).catch(fail) });
});
process.on("disconnect", () => process.exit());
