/**
 * V8 lets its heap grow to four times what is alive before it collects the old part. Look-ups that
 * wait, and answers that leave the cache, would fill that room, and take 35 MB more in a long run.
 */
export async function keepHeapSmall(): Promise<void> {
  // These versions of Node are known to have the flag. An unknown one would print a complaint.
  const isKnown =
    /^2[0-4]\./.test(process.versions.node) &&
    !("bun" in process.versions || "deno" in process.versions);
  if (isKnown) (await import("node:v8")).setFlagsFromString("--heap-growing-percent=50");
}
