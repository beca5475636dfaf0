import type { InputFlags } from "../input/types.js";
import { writeOutput } from "../output/write.js";
import { PreviewServer } from "../preview/server.js";
import { counted, report, say } from "../terminal.js";
import { expectWatchable, watch } from "../watch/watch.js";

export async function previewCommand(file: string, flags: InputFlags & { port?: number }): Promise<never> {
  await expectWatchable(file);
  const server = new PreviewServer(file);
  await writeOutput("-", `Previewing ${file} at ${await server.listen(flags.port)} until Ctrl-C.\n`);
  return watch({ file, flags }, (outcome) => {
    server.show(outcome);
    report(outcome.problems);
    if (outcome.sheets) say(`Drew ${counted(outcome.sheets.length, "page")}.`);
  });
}
