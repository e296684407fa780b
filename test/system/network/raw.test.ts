import { on, once } from "node:events";
import * as inet from "@inet/all";
import { createRawSocket, createSocket } from "@inet/socket";
import { expect, onTestFinished, test } from "vitest";
import { bytes, expectInetError, hex } from "../../support/bytes";
import { ROOT, run, succeed } from "../../support/cli";
import { body, linkedHost, open, sh, start, up } from "./setup";

const alert = inet.buildOptions([inet.routerAlertOption(0)]);
const limit = inet.buildOptions([inet.tunnelLimitOption(3)]);
const [IPV6, SOL_SOCKET] = [41, 1];

function raw(options) {
  const socket = createRawSocket(options);
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** Another host at the end of two links. */
async function linked() {
  const far = await linkedHost("a0", "b0");
  sh(`${up("b0", "fd01::1", "fe80::1")}; ${up("a0", "fd00::1", "fd00::2", "fe80::1")}`);
  far.sh(`${up("b0", "fd01::f", "fe80::f")}; ${up("a0", "fd00::f", "fe80::f")}`);
  for (const name of ["a0", "b0"])
    sh(`until ip -6 route show table local dev ${name} | grep -q ff00; do sleep 0.01; done`);
  return far;
}

async function python(far, ...args) {
  const peer = start("nsenter", [
    ...far.enter,
    "python3",
    `${ROOT}test/system/programs/raw.py`,
    ...args,
  ]);
  await peer.line();
  return async () => JSON.parse(await peer.line());
}

test("ICMPv6 goes to Python and back, with headers and fields, through a filter", async () => {
  const seen = await python(await linked(), 58, -1);
  const socket = raw({ protocol: 58, icmpTypes: [201] }).setHeader("hopByHop", alert);
  const replies = socket[Symbol.asyncIterator]();
  const fields = { hopLimit: 9, trafficClass: 0xb8 };
  socket.send(bytes("c8010000cafe"), "fd00::f", {
    ...fields,
    sourceAddress: "fd00::2",
    destination: limit,
  });
  // Python's kernel drops a message whose checksum is wrong.
  expect(await seen()).toEqual({
    ...fields,
    message: expect.stringMatching(/^c801....cafe$/),
    source: "fd00::2",
    destination: "fd00::f",
    hopByHop: body(alert),
    options: body(limit),
  });
  const [message, rinfo] = (await replies.next()).value;
  expect(hex(message)).toMatch(/^c901....cafe$/);
  expect(rinfo).toMatchObject({
    address: "fd00::f",
    port: 0,
    destinationAddress: "fd00::2",
    hopLimit: 77,
    trafficClass: 40,
  });
  expect(rinfo.headers.map(({ bytes }) => body(bytes))).toEqual(["00050200020100"]);
  socket.send(bytes("c8000000"), "ff02::1%a0");
  expect(await seen()).toMatchObject({ destination: "ff02::1", hopLimit: 1 });
  expect(socket.address()).toEqual({ address: "::", family: "IPv6", port: 0 });
});

test("another protocol is summed at checksumOffset, in both directions", async () => {
  const seen = await python(await linked(), 200, 4);
  const [summed, plain] = [{ checksumOffset: 4 }, {}].map((more) =>
    raw({ protocol: 200, ...more }),
  );
  const messages = on(summed.bind("fd00::1"), "message");
  plain.send(bytes("01000000 0000 aa"), "fd00::f");
  summed.send(bytes("02000000 0000 bb"), "fd00::f");
  expect((await seen()).message).toMatch(/^02000000(?!0000)....bb$/);
  expect(hex((await messages.next()).value[0])).toMatch(/^02000000....bb$/);
  const error = await new Promise((resolve) => summed.send("short", "fd00::f", resolve));
  expect(error.message).toBe("sendmsg EINVAL: the message is too short to hold its checksum");
});

test("a bound raw socket gets nothing that came before, or that went to another address", async () => {
  await linked();
  const [socket, sender] = [raw({ protocol: 200 }), raw({ protocol: 200 })];
  sender.send("early", "fd00::1");
  socket.bind("fd00::1");
  for (const address of ["fd00::2", "fd00::1"]) sender.send(address, address);
  expect(String((await once(socket, "message"))[0])).toBe("fd00::1");
});

test("what a raw socket cannot do is refused", async () => {
  for (const options of [
    undefined,
    {},
    { protocol: 0 },
    { protocol: 256 },
    { protocol: 58, icmpTypes: [256] },
    { protocol: 58, icmpTypes: 128 },
    { protocol: 58, checksumOffset: 2 },
    { protocol: 89, checksumOffset: 3 },
    { protocol: 89, icmpTypes: [1] },
  ])
    expectInetError(() => createRawSocket(options), "BAD_ARGUMENT");
  const icmp = raw({ protocol: 58 });
  for (const message of ["", "x", "xyz"])
    expect((await new Promise((resolve) => icmp.send(message, "::1", resolve))).message).toContain(
      "too short",
    );
  const socket = raw({ protocol: 200 });
  for (const call of [
    () => socket.send("", 9, "::1"),
    () => socket.send(""),
    () => socket.bind(0, "::1"),
  ])
    expectInetError(call, "BAD_ARGUMENT");
});

const script = (code) => [
  process.execPath,
  "-e",
  `const { createRawSocket, createSocket } = require("${ROOT}packages/socket"); ${code}`,
];

test("without CAP_NET_RAW, the error names it", async () => {
  const program = script(
    "try { createRawSocket({ protocol: 58 }) } catch (error) { console.log(error.message) }",
  );
  expect(await succeed("setpriv", ["--bounding-set=-net_raw", ...program])).toMatch(
    /^socket EPERM: a raw socket needs CAP_NET_RAW/,
  );
});

test("setOption and getOption agree with Python, and with the socket's own methods", async () => {
  const { socket, post, next, ...place } = await open();
  const timeout = bytes("0700000000000000 0000000000000000");
  socket.setOption(IPV6, 16, 33);
  socket.setOption(SOL_SOCKET, 20, timeout);
  socket.setOption(IPV6, inet.IPV6_HOPOPTS, alert);
  const theirs = await succeed("python3", [
    "-c",
    `import socket; s = socket.socket(10, 2); s.setsockopt(41, 16, 33); s.setsockopt(1, 20, bytes.fromhex("${hex(timeout)}"))
s.setsockopt(41, 54, bytes.fromhex("${hex(alert)}"))
print(*(s.getsockopt(*one).hex() for one in [(41, 16, 4), (1, 20, 64), (41, 54, 64), (41, 59, 64)]), sep=",")`,
  ]);
  await post("", place, { destination: limit });
  const ours = [
    [IPV6, 16],
    [SOL_SOCKET, 20, 64],
    [IPV6, 54, 64],
    [IPV6, 59, 64],
  ].map((args) => hex(socket.getOption(...args)));
  expect(`${ours}\n`).toBe(theirs);
  expect(await next()).toMatchObject({
    hopLimit: 33,
    seen: [
      ["hopByHop", body(alert)],
      ["destination", body(limit)],
    ],
  });
  expect(() => socket.setOption(IPV6, 999, 1)).toThrow(
    expect.objectContaining({ code: "ENOPROTOOPT" }),
  );
  for (const value of ["1", 0.5, 2 ** 32])
    expectInetError(() => socket.setOption(IPV6, 16, value), "BAD_ARGUMENT");
});

test("the halves of a source hold apart, and a zone beyond the link picks the interface", async () => {
  const far = await linked();
  const peer = start("nsenter", [
    ...far.enter,
    ...script(`const socket = createSocket().bind(7000, () => console.log("ready"));
      const names = Object.fromEntries(Object.entries(os.networkInterfaces()).map(([name, all]) => [all.at(-1).scopeid, name]));
      for (const name of ["a0", "b0"]) socket.addMembership("ff05::2:1001", name);
      socket.on("message", (_, rinfo) => console.log(rinfo.address, names[rinfo.interface]));`),
  ]);
  await peer.line();
  const { socket, post } = await open({}, "::");
  const seen = async (address, options) =>
    (await post("", { address, port: 7000 }, options)) ?? peer.line();
  for (const name of ["a0", "b0"]) {
    socket.setSource({ sourceAddress: "fd00::2" });
    expect(await seen("ff05::2:1001", { interface: name })).toBe(`fd00::2 ${name}`);
    socket.setSource({ interface: name });
    expect(await seen("ff05::2:1001", { sourceAddress: "fd01::1" })).toBe(`fd01::1 ${name}`);
    expect(await seen("ff05::2:1001%a0")).toMatch(/^fd00::. a0/);
    socket.setSource(null);
    expect(await seen(`ff05::2:1001%${name}`)).toMatch(name);
    const connected = createSocket();
    connected.connect(7000, `ff05::2:1001%${name}`);
    connected.send("");
    connected.close();
    expect(await peer.line()).toMatch(name === "a0" ? /^fd00::. a0/ : "fd01::1 b0");
  }
  expectInetError(() => socket.send("", 7000, "ff05::1%a0", { interface: "b0" }), "BAD_ZONE");
});

test("beforeRouting without a route is refused, in each way that it can be given", async () => {
  const { socket, post, ...place } = await open();
  const control = inet.buildControl([{ level: IPV6, type: inet.IPV6_RTHDRDSTOPTS, data: limit }]);
  const errors = [
    await post("", place, { beforeRouting: limit }),
    await post("", place, { control }),
  ];
  socket.setHeader("beforeRouting", limit);
  for (const error of [...errors, await post("", place)])
    expect(error.message).toContain("only with a Routing header");
});

test("1,000 link-local datagrams open no socket of their own", async () => {
  await linked();
  const program = script(`const socket = createSocket().bind(7001); let left = 1000;
    const post = () => (left-- ? socket.send("", 7001, "fe80::1%a0") : socket.close()); socket.on("message", post); post();`);
  const { stderr, status } = await run("strace", ["-f", "-e", "trace=socket,sendmsg", ...program]);
  expect(status).toBe(0);
  expect(stderr.match(/sendmsg\(/g).length).toBe(1000);
  expect(stderr.match(/socket\(/g).length).toBeLessThan(10);
});
