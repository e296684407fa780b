/**
 * The fields of each line of a system file, without `#` comments. Lines with fewer than two are
 * skipped.
 */
export function* records(text: string): Generator<string[]> {
  for (const [, line] of text.matchAll(/([^#\r\n]+)|#[^\r\n]*/g)) {
    const words = line?.trim().split(/\s+/);
    if (words?.length > 1) yield words;
  }
}

/** Adds an item to the end of a key's list. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
