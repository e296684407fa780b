import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { createServer } from "node:net";
import dns from "dns-packet";

export const RCODE = { FORMERR: 1, SERVFAIL: 2, NXDOMAIN: 3, NOTIMP: 4, REFUSED: 5 };

/** A reply with these PTR names. */
export const ptr = (...names) => ({ answers: names.map((data) => ({ type: "PTR", data })) });

/** The authority section of a negative answer. */
export const soa = (ttl, minimum = ttl) => [
  { type: "SOA", name: "test", ttl, data: { mname: "ns.test", rname: "root.test", minimum } },
];

/** Answers A and AAAA from a table of names. A name has addresses, a plan, or a function of the type. */
export const zone =
  (table, ttl = 60) =>
  (name, type) => {
    const listed = table[name.toLowerCase()];
    const entry = typeof listed === "function" ? listed(type) : listed;
    if (!Array.isArray(entry)) return entry;
    const own = entry.filter((data) => type === (data.includes(":") ? "AAAA" : "A"));
    return {
      answers: own.map((data) => ({ type, data, ttl })),
      authorities: own.length ? [] : soa(ttl),
    };
  };

/** The reply that a plan describes. */
export function replyTo({ id, questions }, plan, isUdp) {
  const truncated = plan.truncated && isUdp;
  const flags =
    (plan.flags ?? dns.RECURSION_AVAILABLE) |
    (plan.rcode ?? 0) |
    (truncated ? dns.TRUNCATED_RESPONSE : 0);
  const kept = truncated && !plan.cut ? [] : (plan.answers ?? []);
  const answers = kept.map((record) => ({ name: questions[0].name, ...record }));
  const reply = dns.encode({
    type: "response",
    id,
    flags,
    questions,
    answers,
    authorities: plan.authorities,
    ...plan.packet,
  });
  return plan.cut && (truncated || !plan.truncated) ? reply.subarray(0, -3) : reply;
}

/** A UDP socket and a TCP server on the same port. */
async function listen(host, port) {
  const type = host.includes(":") ? "udp6" : "udp4";
  const udp = createSocket({ type, recvBufferSize: 1 << 20 }).bind(port, host);
  await once(udp, "listening");
  const tcp = createServer().listen(udp.address().port, host);
  try {
    await once(tcp, "listening");
    return { udp, tcp };
  } catch (error) {
    udp.close();
    if (port) throw error;
    return listen(host, port);
  }
}

/**
 * A scripted DNS server. `answer(name, type, query)` gives nothing for NXDOMAIN, a plan, or a list of
 * plans for several replies. A plan has `answers`, `authorities`, `rcode`, `flags`, `packet` (fields
 * to overwrite), `silent`, `delay`, `truncated` (over UDP) or `cut` (the last bytes lost). Delays are
 * in real time, unless `after` is that of a fake clock.
 */
export async function startDns(
  answer,
  { host = "127.0.0.1", port = 0, keepsTcpOpen = false, after = setTimeout } = {},
) {
  const { udp, tcp } = await listen(host, port);
  const [asked, queries, connections] = [[], [], new Set()];
  let isOpen = true;

  function serve(message, from, isUdp, send) {
    const query = { ...dns.decode(message), from, isUdp };
    const [{ name, type }] = query.questions;
    asked.push(isUdp ? name : `tcp ${name}`);
    queries.push(query);
    for (const plan of [answer(name, type, query) ?? { rcode: RCODE.NXDOMAIN }].flat()) {
      if (!plan.silent) after(() => isOpen && send(replyTo(query, plan, isUdp)), plan.delay);
    }
  }

  udp.on("message", (message, from) =>
    serve(message, from, true, (reply) => udp.send(reply, from.port, from.address)),
  );
  tcp.on("connection", (socket) => {
    connections.add(socket.setNoDelay());
    // Each reply is written in two pieces, with the cut between the two bytes of its length.
    const send = (reply) => {
      socket.write(Buffer.of(reply.length >> 8));
      socket[keepsTcpOpen ? "write" : "end"](Buffer.from([reply.length, ...reply]));
    };
    let rest = Buffer.alloc(0);
    socket
      .on("error", () => {})
      .on("data", (data) => {
        rest = Buffer.concat([rest, data]);
        while (rest.length > 2 && rest.length >= 2 + rest.readUInt16BE()) {
          const message = rest.subarray(2, 2 + rest.readUInt16BE());
          rest = rest.subarray(2 + message.length);
          serve(message, { port: socket.remotePort }, false, send);
        }
      });
  });

  const close = () => {
    if (isOpen) for (const server of [udp, tcp]) server.close();
    for (const socket of connections) socket.destroy();
    isOpen = false;
  };
  const address = `${host.includes(":") ? `[${host}]` : host}:${udp.address().port}`;
  return { address, asked, queries, connections, udp, close };
}

/** The same over HTTP, or with `tls` over HTTPS. A plan may also have `status`, `headers` and `body`. */
export async function startDoh(answer, tls) {
  const requests = [];
  const server = (tls ? createHttpsServer(tls) : createHttpServer()).on(
    "request",
    (request, response) => {
      const query = dns.decode(
        Buffer.from(new URL(request.url, "http://test").searchParams.get("dns"), "base64url"),
      );
      requests.push({ request, query });
      const plan = answer(query.questions[0].name, query.questions[0].type) ?? {
        rcode: RCODE.NXDOMAIN,
      };
      if (plan.silent) return;
      const headers = {
        "content-type": "application/dns-message",
        "access-control-allow-origin": "*",
        ...plan.headers,
      };
      response.writeHead(plan.status ?? 200, headers).end(plan.body ?? replyTo(query, plan));
    },
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return {
    url: `http${tls ? "s" : ""}://127.0.0.1:${server.address().port}/dns-query`,
    requests,
    close,
  };
}
