import { AsyncLocalStorage } from "node:async_hooks";
import { expect, test } from "vitest";
import { Outbox } from "../src/send/outbox";

test("packets leave in order, as copies, with their senders' contexts", () => {
  const [outbox, storage, data, taken] = [
    new Outbox(),
    new AsyncLocalStorage(),
    new Uint8Array(3),
    [],
  ];
  for (let i = 0; i < 9; i++)
    storage.run(i, () => outbox.add({ data: data.fill(i), callback: () => storage.getStore() }));
  for (const upTo of [1, 5, 6, 9]) {
    outbox.drain(
      (packet) => taken.length < upTo && taken.push([packet.data[0], packet.callback()]),
    );
    expect(outbox.count).toEqual(9 - upTo);
    expect(outbox.size).toEqual(3 * (9 - upTo));
  }
  expect(taken).toEqual([...Array(9).keys()].map((i) => [i, i]));
});
