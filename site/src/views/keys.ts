/** The item of a list that an arrow key, Home or End leads to. Any other key returns `undefined`. */
export function indexAfterKey(
  event: KeyboardEvent,
  index: number,
  count: number,
): number | undefined {
  const moves: Record<string, number | undefined> = {
    ArrowLeft: index - 1,
    ArrowUp: index - 1,
    ArrowRight: index + 1,
    ArrowDown: index + 1,
    Home: 0,
    End: count - 1,
  };
  const target = moves[event.key];
  // Alt with an arrow is the browser's Back or Forward.
  if (target === undefined || event.altKey || event.metaKey) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(target, count - 1));
}
