// Answers every PTR, A and AAAA query on 127.0.0.1, as its argument says.
import { createSocket, type Socket } from "node:dgram";
import dns from "dns-packet";
import type { Behaviour } from "../support/dns-server.js";
import { random } from "../support/inputs.js";

const { delay, loss = 0, silent = 0 }: Behaviour = JSON.parse(process.argv[2]);
const DATA: Record<string, string> = { PTR: "peer.example", A: "192.0.2.1", AAAA: "2001:db8::1" };

const isLost = (): boolean => random(10_000) < 10_000 * loss;

/** Picks by the last 16 bits of the address, so that a name is silent at every try. */
function isSilent(name: string): boolean {
  const [low, high] = name.split(".").map(Number);
  return silent === 1 || (silent > 0 && (256 * high + low) % (1 / silent) === 0);
}

const socket: Socket = createSocket({ type: "udp4", recvBufferSize: 1 << 22 });
socket.on("message", (query, from) => {
  const { id, questions = [] } = dns.decode(query);
  const [{ name, type }] = questions;
  if (isSilent(name) || isLost() || isLost()) return;
  const answers = [{ name, type, ttl: 600, data: DATA[type] }] as dns.Answer[];
  const reply = dns.encode({
    type: "response",
    id,
    flags: dns.RECURSION_AVAILABLE,
    questions,
    answers,
  });
  const send = (): void => socket.send(reply, from.port, from.address);
  if (delay > 0) setTimeout(send, delay);
  else send();
});
socket.bind(53, "127.0.0.1", () => process.send?.("ready"));
process.on("disconnect", () => process.exit());
