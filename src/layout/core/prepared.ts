import type { Frame } from "../../frame/frame.js";

/** Lets go of what was prepared for nodes that have now started. From here on their tokens hold what they need. */
export function release(frames: readonly Frame[], prepared: Map<string, object>): void {
  for (const frame of frames) {
    if (prepared.size === 0) return;
    if (frame.kind === "group") release(frame.children, prepared);
    if (frame.kind !== "box") continue;
    if (frame.role === "table" || frame.role === "text") prepared.delete(frame.path.toString());
    release(frame.children, prepared);
  }
}
