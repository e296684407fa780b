// Ends 200 workers that hold sockets, in every way. The main thread never loads @inet/socket.
// With the argument "raw" after the module, the sockets are raw ones.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";

const isRaw = process.argv[3] === "raw";
const MAKE = isRaw ? "createRawSocket({ protocol: 200, receiveErrors: true })" : "createSocket()";
const PLACE = isRaw ? '"::1"' : 'port, "::1"';

const FLOOD = `const post = () => socket.send("x", ${PLACE}); socket.on("message", post); for (let i = 0; i < 40; i++) post();`;

/** What each worker does once it is bound, and whether it is then terminated. */
const ENDINGS = [
  ["socket.unref()"],
  ["socket.close()"],
  ["process.exit()"],
  ["throw new Error('meant')"],
  [`${FLOOD} socket.once("message", () => process.exit())`],
  [`${FLOOD} socket.once("message", () => { throw new Error('meant'); })`],
  ["", true],
  [FLOOD, true],
  [
    `${FLOOD} (async () => { for await (const _ of socket) await new Promise(setImmediate); })()`,
    true,
  ],
  ["setImmediate(() => { for (;;) socket.setTTL(9); })", true],
];

async function runWorker(i) {
  const [[ending, isTerminated], port] = [ENDINGS[i % ENDINGS.length], 7000 + i];
  const code = `const { createRawSocket, createSocket } = require(${JSON.stringify(process.argv[2])}), port = ${port};
    ${MAKE};
    const socket = ${MAKE}.bind(${PLACE}, () => { require("worker_threads").parentPort.postMessage(0); ${ending} });`;
  const worker = new Worker(code, { eval: true, trackUnmanagedFds: i % 3 > 0 });
  worker.on("error", (error) => error.message === "meant" || console.error(error));
  if (isTerminated) worker.once("message", () => sleep(i % 7).then(() => worker.terminate()));
  await new Promise((resolve) => worker.on("exit", resolve));
  const next = createSocket("udp6").bind(port, "::1");
  await once(next, "listening");
  await once(next.close(), "close");
}

const descriptors = () => readdirSync("/proc/self/fd").length;
await runWorker(200);
const before = descriptors();
for (let i = 0; i < 200; i += 2) await Promise.all([runWorker(i), runWorker(i + 1)]);
const rawSockets = readFileSync("/proc/net/raw6", "utf8").trim().split("\n").length - 1;
console.log(`${descriptors() - before} descriptors and ${rawSockets} raw sockets are left`);
