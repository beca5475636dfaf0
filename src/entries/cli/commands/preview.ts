import type { InputFlags } from "../input/types.js";
import { writeOutput } from "../output/write.js";
import { PreviewServer } from "../preview/server.js";
import { formatCount, printMessage, report } from "../terminal.js";
import { checkWatchable, watch } from "../watch/watch.js";

export async function previewCommand(file: string, flags: InputFlags & { port?: number }): Promise<never> {
  await checkWatchable(file);
  const server = new PreviewServer(file);
  await writeOutput("-", `Previewing ${file} at ${await server.listen(flags.port)} until Ctrl-C.\n`);
  return watch({ file, flags }, (result) => {
    server.show(result);
    report(result.problems);
    if (result.pages) printMessage(`Drew ${formatCount(result.pages.length, "page")}.`);
  });
}
