import { once } from "node:events";
import { readdirSync } from "node:fs";
import * as inet from "@inet/all";
import { createSocket, diagnoseDrop } from "@inet/socket";
import { expect, test } from "vitest";
import { expectInetError, hex } from "../../support/bytes";
import { ROOT, run } from "../../support/cli";
import { seeded } from "../../support/random";
import { body, enableSegments, open, sh, start } from "./setup";

const filled = (type, length, align) => ({ type, data: new Uint8Array(length).fill(0xaa), align });
const alert = inet.buildOptions([inet.routerAlertOption(1)]);
const limit = inet.buildOptions([inet.tunnelLimitOption(3)]);
const large = (last) =>
  inet.buildOptions([...Array(7).fill(filled(0x1e, 255)), filled(0x1e, last)]);
const loopback = inet.parseIP("::1");
const route = inet.buildRouting({ type: 4, path: [loopback, loopback] });

const node = (script, prefix = []) => {
  const [program, ...args] = [
    ...prefix,
    process.execPath,
    "-e",
    `const { createSocket } = require("./packages/socket"); ${script}`,
  ];
  return run(program, args, { cwd: ROOT, timeout: 20_000 });
};

test.each([
  ["Router Alert", "hopByHop", alert, 8],
  ["an IOAM-aligned option", "hopByHop", inet.buildOptions([filled(0x31, 14, 4)]), 24],
  ["a header of 2,040 bytes", "destination", large(237), 2040],
])(
  "%s arrives as built: with one packet, sticky, and not once cleared",
  async (_, kind, header, length) => {
    const [a, b] = [await open(), await open()];
    expect(header.length).toBe(length);
    await a.post("own", b, { [kind]: header });
    await a.post("bare", b);
    a.socket.setHeader(kind, header);
    await a.post("sticky", b);
    a.socket.setHeader(kind, null);
    await a.post("cleared", b);
    for (const text of ["own", "bare", "sticky", "cleared"]) {
      const seen = text === "own" || text === "sticky" ? [[kind, body(header)]] : [];
      const rinfo = {
        address: "::1",
        family: "IPv6",
        port: a.port,
        size: text.length,
        truncated: false,
        headersTruncated: false,
      };
      expect(await b.next()).toMatchObject({ text, seen, ...rinfo });
    }
  },
);

test("a packet's own header leaves the sticky ones in place, and all come in wire order", async () => {
  sh(enableSegments("lo"));
  const [a, b] = [await open(), await open()];
  a.socket
    .setHeader("routing", route)
    .setHeader("hopByHop", alert)
    .setHeader("beforeRouting", limit);
  await a.post("", b, { destination: large(1) });
  await a.post("", b);
  const { headers, seen } = await b.next();
  expect(seen.map(([kind]) => kind)).toEqual(["hopByHop", "destination", "routing", "destination"]);
  expect(seen[1][1]).toEqual(body(limit));
  expect(seen[3][1]).toEqual(body(large(1)));
  expect(inet.parseRouting(headers[2].bytes)).toMatchObject({ type: 4, segmentsLeft: 0 });
  expect((await b.next()).seen).toEqual(seen.slice(0, 3));
});

test("cut data and cut headers are reported", async () => {
  const [a, b] = [await open(), await open({ maxMessageSize: 4, maxControlSize: 64 })];
  await a.post("too long", b);
  await a.post("fits", b, { hopByHop: alert, destination: large(245) });
  expect(await b.next()).toMatchObject({ text: "too ", truncated: true, headersTruncated: false });
  const { headers, ...rest } = await b.next();
  expect(rest).toMatchObject({ text: "fits", truncated: false, headersTruncated: true });
  expectInetError(() => inet.parseOptions(headers[1].bytes), "TRUNCATED", 24);
});

test("a full send buffer waits, keeps order and headers, and close sends the rest", async () => {
  const b = await open({ recvBufferSize: 1 << 20 });
  sh("tc qdisc add dev lo root tbf rate 4mbit burst 4k limit 10m");
  const socket = createSocket({ sendBufferSize: 4096 });
  const data = Buffer.alloc(1000);
  for (let i = 0; i < 200; i++) {
    if (i === 100) socket.setHeader("hopByHop", alert);
    socket.send(data.fill(String(i).padEnd(1000)), b.port, "::1");
  }
  expect(socket.getSendQueueCount()).toBeGreaterThan(100);
  const closed = once(socket.close(), "close");
  for (let i = 0; i < 200; i++) {
    const { text, seen } = await b.next();
    expect(Number(text)).toEqual(i);
    expect(seen.length).toEqual(i < 100 ? 0 : 1);
  }
  await closed;
  sh("tc qdisc del dev lo root");
});

test("errors are Node's, and say what to do", async () => {
  const a = await open();
  const error = (code, syscall, advice) =>
    expect.objectContaining({ code, syscall, message: expect.stringMatching(advice) });
  const typeZero = inet.buildRouting({ type: 0, addresses: [loopback] });
  expect(() => a.socket.setHeader("routing", typeZero)).toThrow(
    error("EINVAL", "setsockopt", /does not send type 0/),
  );
  expect(() => a.socket.setHeader("hopByHop", large(245))).toThrow(
    error("EINVAL", "setsockopt", /2,040/),
  );
  expect(await a.post("", a, { routing: route })).toEqual(
    error("EINVAL", "sendmsg", /sticky only/),
  );
  for (const size of [65_535, 70_000])
    expect(await a.post("x".repeat(size), a)).toEqual(error("EMSGSIZE", "sendmsg", /fit/));
  a.socket.send("", 9, "fd00::1");
  const second = createSocket().bind({ port: a.port, address: "::1" });
  expect(await Promise.all([once(a.socket, "error"), once(second, "error")])).toEqual([
    [error("ENETUNREACH", "sendmsg", /no route/)],
    [error("EADDRINUSE", "bind", /port/)],
  ]);
  second.close();
  expect(() => second.send("", 9, "::1")).toThrow(
    expect.objectContaining({ code: "ERR_SOCKET_DGRAM_NOT_RUNNING" }),
  );
  expect(() => a.socket.bind()).toThrow(
    expect.objectContaining({ code: "ERR_SOCKET_ALREADY_BOUND" }),
  );
  for (const address of ["localhost", "127.0.0.1", "::ffff:127.0.0.1"])
    expectInetError(() => a.socket.send("", 9, address), "BAD_ADDRESS");
  expectInetError(() => a.socket.send("", 9, "::1", { hopopts: alert }), "BAD_ARGUMENT");
  expectInetError(() => a.socket.setHeader("hopByHop", alert.subarray(0, 7)), "TRUNCATED");
});

test("without CAP_NET_RAW, the error names it", async () => {
  const script = `const socket = createSocket();
    const header = Buffer.from("${hex(alert)}", "hex");
    try { socket.setHeader("hopByHop", header); } catch (error) { console.log(error.message); }
    socket.send("", 9, "::1", { hopByHop: header }, (error) => { console.log(error.message); socket.close(); });`;
  const { stdout } = await node(script, ["setpriv", "--bounding-set", "-net_raw"]);
  expect(stdout).toMatch(/^setsockopt EPERM.*CAP_NET_RAW.*\nsendmsg EPERM.*CAP_NET_RAW/);
});

test("diagnoseDrop agrees with the kernel on 2,000 headers", async () => {
  const random = seeded(6);
  const [a, b] = [await open(), await open()];
  const verdicts = new Set();
  for (let i = 0; i < 2000; i++) {
    const kind = random.pick(["hopByHop", "destination"]);
    const type = () => (random(6) ? 0x1e : random.pick([5, 7, 0x31, 0x3e, 0x5e, 0x9e, 0xc2]));
    const options = Array.from({ length: random(11) }, () =>
      filled(type(), 2 + random(random(9) ? 5 : 12)),
    );
    const header = inet.buildOptions(options);
    const at = 2 + random(header.length - 2);
    if (random(2)) header.fill(random(4) ? 0 : 1, at, at + random(12));
    await a.post("probe", b, { [kind]: header });
    await a.post("marker", b);
    const arrived = (await b.next()).text === "probe";
    if (arrived) await b.next();
    const diagnosis = diagnoseDrop(kind, header);
    expect(diagnosis === null, `${kind} ${hex(header)}`).toBe(arrived);
    verdicts.add(diagnosis?.code);
  }
  expect(verdicts.size).toBe(7);
});

test("Python's socket module is the other end, in both directions", async () => {
  const python = start("python3", [
    `${ROOT}test/system/programs/peer.py`,
    "0000050200020100",
    "0000040107010100",
  ]);
  const a = await open();
  await a.post(
    "from Node",
    { address: "::1", port: Number(await python.line()) },
    { hopByHop: alert, destination: limit },
  );
  expect(JSON.parse(await python.line())).toEqual([
    "from Node",
    [
      ["hopByHop", "3c00050200010100"],
      ["destination", "1100040103010100"],
    ],
  ]);
  const { text, headers } = await a.next();
  const [first, second] = headers.map(({ bytes }) => inet.parseOptions(bytes).options[0]);
  expect(text).toBe("from Python");
  expect(inet.readRouterAlert(first)).toBe(2);
  expect(inet.readTunnelLimit(second)).toBe(7);
});

test("a link-local sender can be answered", async () => {
  sh("ip address add fe80::1/64 dev lo nodad");
  const [a, b] = [await open({}, "fe80::1%lo"), await open({}, "::")];
  await a.post("ping", { address: "fe80::1%lo", port: b.port });
  const rinfo = await b.next();
  await b.post("pong", rinfo);
  expect(rinfo.address).toBe("fe80::1%lo");
  expect((await a.next()).text).toBe("pong");
});

test("1,000 sockets leak no descriptor", async () => {
  await open();
  const before = readdirSync("/proc/self/fd").length;
  for (let i = 0; i < 1000; i++) {
    const socket = createSocket();
    if (i % 2) await once(socket.bind(), "listening");
    await once(socket.close(), "close");
  }
  expect(readdirSync("/proc/self/fd").length).toBe(before);
});

test.each([
  [
    "a closed socket lets the process exit",
    "const s = createSocket().bind(() => s.close(() => console.log('done')))",
  ],
  ["so does one after unref", "createSocket().unref().bind(0, () => console.log('done'))"],
  [
    "a bound socket holds it",
    "const s = createSocket().bind().unref().ref(); setTimeout(() => s.close(() => console.log('done')), 200).unref()",
  ],
  [
    "a listener's exception is not swallowed",
    `const s = createSocket().bind(7, () => s.send("", 7, "::1")).on("message", () => { throw "done"; });
     process.on("uncaughtException", (error) => s.close(() => console.log(error)))`,
  ],
])("%s", async (_, script) => {
  expect(await node(script)).toEqual({ stdout: "done\n", stderr: "", status: 0 });
});
