/**
 * V8 lets the heap grow to four times the live data before it collects the old generation. Pending
 * lookups and evicted cache entries would fill that space, using 35 MB more in a long run.
 */
export async function keepHeapSmall(): Promise<void> {
  // These versions of Node are known to have the flag. An unknown flag would print a warning.
  const isKnown =
    /^2[0-4]\./.test(process.versions.node) &&
    !("bun" in process.versions || "deno" in process.versions);
  if (isKnown) (await import("node:v8")).setFlagsFromString("--heap-growing-percent=50");
}
