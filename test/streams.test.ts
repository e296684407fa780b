// Every streaming reader, on plain and gzip input that is cut and delayed at random.
import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { constants, crc32, gunzipSync, gzipSync } from "node:zlib";
import { readChunks } from "@inet/bytes";
import { readCapture } from "@inet/inspect";
import { readCidrList } from "@inet/lists";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { rawPcap } from "./support/captures";
import { makePacket } from "./support/packets";
import { seeded } from "./support/random";

const NEVER = new Promise(() => {});
const fail = (reason) => new Error(reason);

/** Each kind of source pulls its chunks from `next`, and calls `onClose` once it has been closed. */
const SOURCES = {
  "a web stream": (next, onClose) =>
    new ReadableStream(
      {
        async pull(controller) {
          const chunk = await next();
          if (chunk) return controller.enqueue(chunk);
          onClose();
          controller.close();
        },
        cancel: onClose,
      },
      { highWaterMark: 0 },
    ),
  "a Node stream": (next, onClose) =>
    new Readable({
      objectMode: true,
      highWaterMark: 1,
      async read() {
        this.push((await next()) ?? null);
      },
    }).on("close", onClose),
  "a generator": async function* (next, onClose) {
    try {
      for (let chunk = await next(); chunk; chunk = await next()) yield chunk;
    } finally {
      onClose();
    }
  },
};

/** A source of `bytes`, which then ends, or waits for ever. Its `state` says what has happened to it. */
function open(kind, bytes, nextSize, waits) {
  const state = { read: 0, isClosed: false };
  const next = () => {
    const chunk = bytes.subarray(state.read, state.read + nextSize());
    state.read += chunk.length;
    return chunk.length > 0 ? chunk : waits ? NEVER : undefined;
  };
  const source = SOURCES[kind](next, () => {
    state.isClosed = true;
  });
  return { source, state };
}

const PACKET_SIZE = 48;
const RECORD_SIZE = 16 + PACKET_SIZE;

/** Each reader has its input for some items, where item `i` ends in that, and a way to visit the items. */
const READERS = {
  readChunks: {
    write: (random, count) => Buffer.from(random.bytes(50 * count)),
    endOf: (i) => 50 * (i + 1),
    async read(source, visit) {
      let size = 0;
      for await (const { length } of readChunks(source, fail)) {
        for (let i = Math.floor(size / 50); 50 * (i + 1) <= size + length; i++)
          if (await visit(i)) return;
        size += length;
      }
    },
  },
  readCapture: {
    write: (random, count) =>
      rawPcap(Array.from({ length: count }, () => makePacket([[17, random.bytes(8)]]))),
    endOf: (i) => 24 + RECORD_SIZE * (i + 1),
    async read(source, visit) {
      for await (const { frame } of readCapture(source)) if (await visit(frame - 1)) return;
    },
  },
  // Its bad lines are the only items that it shows before the end, and a throw is the way to stop it.
  readCidrList: {
    write: (random, count) =>
      Buffer.from(Array.from({ length: count }, () => `1.2.3.${300 + random(700)}\n`).join("")),
    endOf: (i) => 10 * (i + 1),
    async read(source, visit) {
      const stop = new Error("stop");
      const onProblem = ({ line, text }) => {
        if (text.length === 9 && visit(line - 1) === true) throw stop;
      };
      await readCidrList(source, { onProblem }).catch((error) => {
        if (error !== stop) throw error;
      });
    },
  },
};

const MAX_CHUNK = 300;
/** zlib is the judge of how much the start of a gzip file holds. */
const sizeIn = (start) => gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).length;

describe.each(Object.entries(READERS))("%s", (name, { write, endOf, read }) => {
  test.each(Object.keys(SOURCES))(
    "delivers all of %s, reads little ahead and closes it",
    async (kind) => {
      const random = seeded(3301);
      for (let round = 0; round < 60; round++) {
        const [count, isGzip, ending] = [
          1 + random(300),
          random(2),
          random.pick(["end", "cut", "stop"]),
        ];
        const plain = write(random, count);
        const whole = isGzip ? gzipSync(plain) : plain;
        const lost = ending === "cut" ? 1 + random(random(2) ? 8 : whole.length - 2) : 0;
        const bytes = whole.subarray(0, whole.length - lost);
        const sizeAt = (end) => (isGzip ? sizeIn(bytes.subarray(0, end)) : end);
        const all = Array.from({ length: count }, (_, i) => i);
        const last = ending === "stop" ? random(count) : count;
        const limit = 1 + random(MAX_CHUNK);
        const { source, state } = open(kind, bytes, () => 1 + random(limit), ending === "stop");
        const [seen, reads] = [[], []];
        const error = await read(source, (i) => {
          seen.push(i);
          reads.push(state.read);
          return i === last || (random(20) === 0 && nextTurn());
        }).catch((error) => error);

        const about = JSON.stringify({ round, isGzip, ending });
        // The last line of a list needs no line end.
        const size = sizeAt(bytes.length) + Number(name === "readCidrList" && !isGzip);
        expect(seen, about).toEqual(all.filter((i) => i <= last && endOf(i) <= size));
        if (ending !== "cut") expect(error, about).toBeUndefined();
        else if (isGzip) expect(error?.message, about).toContain("truncated");
        // Without the last three chunks that had been read, the item was not there yet.
        const i = random(seen.length);
        if (reads[i] > 3 * limit + 4)
          expect(sizeAt(reads[i] - 3 * limit - 4), about).toBeLessThan(endOf(i));
        await nextTurn();
        expect(state.isClosed, about).toBe(true);
      }
    },
  );
});

describe.each(["a web stream", "a Node stream"])("%s that is waiting is closed", (kind) => {
  const waiting = () => open(kind, Buffer.alloc(0), () => 1, true);

  test("after a bad option", async () => {
    const { source, state } = waiting();
    await expect(readCidrList(source, { column: 0 })).rejects.toThrow("column");
    await vi.waitFor(() => expect(state.isClosed).toBe(true));
  });

  test.each([false, true])("by return, if a read is pending: %s", async (isPending) => {
    const { source, state } = waiting();
    const frames = readCapture(source)[Symbol.asyncIterator]();
    if (isPending) frames.next().catch(() => {});
    await nextTurn();
    await frames.return();
    await vi.waitFor(() => expect(state.isClosed).toBe(true));
  });
});

/** What a stream yields, and then its error if it has one. */
async function textOf(bytes, size) {
  const chunks = [];
  const { source } = open("a generator", bytes, () => size);
  try {
    for await (const chunk of readChunks(source, fail)) chunks.push(chunk);
  } catch (error) {
    chunks.push(Buffer.from(`, ${error.message}`));
  }
  return Buffer.concat(chunks).toString();
}

describe.each([1, 7, 1000])("gzip in chunks of %i", (size) => {
  const [a, b, zeros] = [gzipSync("a"), gzipSync("b"), Buffer.alloc(20)];
  const FAULT = ", its gzip data is truncated or corrupt";
  // RFC 1952: extra data, a name, a comment and the header's checksum.
  const fields = Buffer.from("1f8b081e000000000003020000006e006300", "hex");
  const checksum = Buffer.from(Uint16Array.of(crc32(fields)).buffer);

  test.each([
    ["several members, and zeros", [a, b, zeros, gzipSync(""), a, zeros], "aba"],
    ["every optional field", [fields, checksum, a.subarray(10)], "a"],
    ["text after the end", [a, Buffer.from("more")], `a${FAULT}`],
    ["a wrong checksum", [a.subarray(0, -8), Buffer.alloc(4), a.subarray(-4)], `a${FAULT}`],
    ["a wrong size", [a.subarray(0, -4), Buffer.alloc(4), b], `a${FAULT}`],
    ["a second member that is damaged", [a, b.with(10, 7)], `a${FAULT}`],
    ["a second member that is cut", [a, b.subarray(0, 5)], `a${FAULT}`],
  ])("with %s", async (_, parts, expected) => {
    expect(await textOf(Buffer.concat(parts), size)).toBe(expected);
  });

  test("is read without zlib too, as in a browser", async () => {
    const spy = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    onTestFinished(() => spy.mockRestore());
    const text = "192.0.2.1\n".repeat(20_000);
    expect(await textOf(gzipSync(text), size)).toBe(text);
    expect(await textOf(gzipSync(text).subarray(0, -1), size)).toBe(text + FAULT);
  });
});

test("one large gzip chunk is decompressed only as far as it is used", async () => {
  const member = gzipSync(Buffer.from(seeded(1).bytes(1 << 16)));
  const bytes = Buffer.concat(Array(100).fill(member));
  const chunks = readChunks(open("a generator", bytes, () => bytes.length).source, fail);
  await chunks.next();
  await nextTurn();
  // Damage is found only in what had not been decompressed yet.
  bytes.fill(0xff, 5 * member.length, 6 * member.length);
  await expect(Readable.from(chunks).toArray()).rejects.toThrow("corrupt");
});

test("the event loop runs while one large chunk is read", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(vi.useRealTimers);
  let [turns, isDone] = [0, false];
  const onProblem = () => vi.setSystemTime(Date.now() + 1);
  const blob = new Blob(["1.2.3.999\n".repeat(20_000)]);
  const reading = readCidrList(blob.stream(), { onProblem }).finally(() => {
    isDone = true;
  });
  for (; !isDone; turns++) await nextTurn();
  await reading;
  expect(turns).toBeGreaterThan(20);
});

test("a Node stream that has been read is refused, not taken for an empty one", async () => {
  const stream = Readable.from([Buffer.from("::1")]);
  await readCidrList(stream);
  await expect(readCidrList(stream)).rejects.toThrow("already been read");
});

test("a line with no end is refused at the limit", async () => {
  const { source, state } = open("a generator", Buffer.alloc(1 << 20, "x"), () => 1000, true);
  await expect(readCidrList(source)).rejects.toThrow("longer than 64 KiB");
  expect(state.read).toBeLessThan(70_000);
});
