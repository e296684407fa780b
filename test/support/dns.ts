import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import dns from "dns-packet";

export const RCODE = { FORMERR: 1, SERVFAIL: 2, NXDOMAIN: 3, REFUSED: 5 };

/** A reply with these PTR names. */
export const ptr = (...names) => ({ answers: names.map((data) => ({ type: "PTR", data })) });

/** A UDP socket and a TCP server on the same port of loopback. */
async function listen() {
  const udp = createSocket({ type: "udp4", recvBufferSize: 1 << 20 }).bind(0, "127.0.0.1");
  await once(udp, "listening");
  const tcp = createServer().listen(udp.address().port, "127.0.0.1");
  try {
    await once(tcp, "listening");
    return { udp, tcp };
  } catch {
    udp.close();
    return listen();
  }
}

/**
 * A DNS server on loopback. `answer(name, type)` gives nothing for NXDOMAIN, or a plan with
 * `answers`, `rcode`, `silent`, `delay`, `truncated` (over UDP) or `cut` (the last bytes lost).
 */
export async function startDns(answer) {
  const { udp, tcp } = await listen();
  const asked = [];
  let isOpen = true;

  function serve(query, isUdp, send) {
    const { id, questions } = dns.decode(query);
    const [{ name, type }] = questions;
    asked.push(isUdp ? name : `tcp ${name}`);
    const plan = answer(name, type) ?? { rcode: RCODE.NXDOMAIN };
    if (plan.silent) return;
    const truncated = plan.truncated && isUdp;
    const flags =
      dns.RECURSION_AVAILABLE | (plan.rcode ?? 0) | (truncated ? dns.TRUNCATED_RESPONSE : 0);
    const answers = truncated ? [] : (plan.answers ?? []).map((record) => ({ name, ...record }));
    const reply = dns.encode({ type: "response", id, flags, questions, answers });
    setTimeout(() => isOpen && send(reply.subarray(0, plan.cut ? -3 : undefined)), plan.delay);
  }

  udp.on("message", (query, from) =>
    serve(query, true, (reply) => udp.send(reply, from.port, from.address)),
  );
  tcp.on("connection", (socket) => {
    const send = (reply) => socket.end(Buffer.from([reply.length >> 8, reply.length, ...reply]));
    socket.on("error", () => {}).once("data", (data) => serve(data.subarray(2), false, send));
  });

  const close = () => {
    if (isOpen) for (const server of [udp, tcp]) server.close();
    isOpen = false;
  };
  return { address: `127.0.0.1:${udp.address().port}`, asked, close };
}
