/** The time in milliseconds. It is used only for timeouts and events, and never affects a PDF's bytes. */
export function now(): number {
  // biome-ignore lint/style/noRestrictedGlobals: this is the one place that may read the clock.
  return performance.now();
}
