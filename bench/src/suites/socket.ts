import { createSocket as createDgram } from "node:dgram";
import { type EventEmitter, once } from "node:events";
import { buildOptions, routerAlertOption } from "@inet/ip6-opt";
import { createSocket, type RemoteInfo } from "@inet/socket";
import { headline } from "../support/chart.js";
import { median, target } from "../support/measure.js";
import { insideNamespace } from "../support/namespace.js";

const PACKETS = 30_000;
/** Packets under way at once: few enough that the receive buffer never overflows. */
const WINDOW = 32;
const payload: Buffer = Buffer.alloc(64);

/** Packets a second, when each one that arrives releases the next. */
function rate(receiver: EventEmitter, send: () => void): Promise<number> {
  return new Promise((resolve) => {
    const start = performance.now();
    let received = 0;
    const onMessage = (): void => {
      if (++received <= PACKETS - WINDOW) send();
      if (received < PACKETS) return;
      receiver.off("message", onMessage);
      resolve((1000 * PACKETS) / (performance.now() - start));
    };
    receiver.on("message", onMessage);
    for (let i = 0; i < WINDOW; i++) send();
  });
}

if (insideNamespace("Sockets")) {
  const ours = [createSocket().bind(7000, "::1"), createSocket().bind()];
  const nodes = [createDgram("udp6").bind(7001, "::1"), createDgram("udp6").bind()];
  await once(nodes[0], "listening");
  const headers = { hopByHop: buildOptions([routerAlertOption(1)]) };
  ours[0].on("message", (_: Buffer, rinfo: RemoteInfo) => {
    if (rinfo.headers.length !== 1) throw new Error("a packet arrived without its header");
  });
  const rounds: number[][] = [];
  for (let i = 0; i < 11; i++) {
    rounds.push([
      await rate(ours[0], () => ours[1].send(payload, 7000, "::1", headers)),
      await rate(nodes[0], () => nodes[1].send(payload, 7001, "::1")),
    ]);
  }
  const [withHeader, plain] = [0, 1].map((i) => median(rounds.map((round) => round[i])).toFixed(0));
  console.log("\nUDP on loopback, packets a second");
  console.log(`  @inet/socket with a header on each ${withHeader}, node:dgram without ${plain}`);
  target(
    "share of node:dgram's rate",
    headline("A socket, with headers", "node:dgram without", median(rounds.map(([a, b]) => a / b))),
    ">=",
    0.8,
  );
  for (const socket of [...ours, ...nodes]) socket.close();
}
