// This host, three routers and a far host in a row. Link n is fd0n::/64, where the nearer end is ::1.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as inet from "@inet/all";
import { createRawSocket, createSocket } from "@inet/socket";
import { expect, onTestFinished, test } from "vitest";
import { bytes, hex } from "../../support/bytes";
import { ROOT, succeed } from "../../support/cli";
import { host, open, sh, start, up } from "./setup";

const FAR = "fd03::2";
const alert = inet.buildOptions([inet.routerAlertOption(1)]);

async function network() {
  const hosts = [{ sh }, await host(), await host(), await host(), await host()];
  for (const { sh: run } of hosts)
    run(
      "echo 0 > /proc/sys/net/ipv6/icmp/ratelimit; echo 0 > /proc/sys/net/ipv6/conf/default/accept_dad",
    );
  for (let n = 0; n < 4; n++) {
    const [near, far] = [hosts[n], hosts[n + 1]];
    near.sh(`ip link add out type veth peer name in netns ${far.pid}; ${up("out", `fd0${n}::1`)}`);
    far.sh(`${up("in", `fd0${n}::2`)}; ip -6 route add fd00::/64 via fd0${n}::1 metric 2000`);
    near.sh(`ip -6 route add fd00::/8 via fd0${n}::2`);
    if (n > 0) near.sh("echo 1 > /proc/sys/net/ipv6/conf/all/forwarding");
  }
  onTestFinished(() => void sh("ip link del out"));
  // The first packets are lost while the links come up.
  await expect
    .poll(() => succeed("traceroute", ["-6", "-n", "-w1", "-q1", "-N1", "-m4", FAR]), {
      timeout: 30_000,
    })
    .toMatch(`${FAR}  `);
  return hosts;
}

const example = (name, ...args) =>
  succeed(process.execPath, [`${ROOT}examples/dist/${name}.js`, ...args]);

test("the traceroute example has Debian's path, and names the router that drops the header", async () => {
  const [, , second] = await network();
  const path = (await succeed("traceroute", ["-6", "-n", "-q1", "-N1", FAR])).match(
    /(?<=^ \d {2})\S+/gm,
  );
  expect(path).toEqual(["fd00::2", "fd01::2", "fd02::2", FAR]);
  const trace = async (...args) =>
    (await example("traceroute", FAR, ...args)).trimEnd().split("\n").slice(1);
  const rows = (reached) => path.map((hop, i) => `${i + 1}\t${hop}\t${i < reached ? hop : "*"}`);
  expect(await trace("hopByHop", hex(alert))).toEqual([
    ...rows(4),
    "The header reaches the destination.",
  ]);
  second.sh(
    `nft "add table ip6 t; add chain ip6 t c { type filter hook forward priority 0; }; add rule ip6 t c exthdr hbh exists drop"`,
  );
  expect(await trace("hopByHop", hex(alert))).toEqual([
    ...rows(2),
    "The header is dropped after hop 2 (fd01::2).",
  ]);
  expect((await trace("destination", "0000010400000000")).at(-1)).toBe(
    "The header reaches the destination.",
  );
});

test("the traceroute example tells who refuses a probe", async () => {
  const [, first] = await network();
  const verdict = async (address, header) =>
    (await example("traceroute", address, "destination", header)).trimEnd().split("\n").at(-1);
  expect(await verdict(FAR, "00009e0400000000")).toBe(
    "The header reaches the destination, which refuses it.",
  );
  first.sh("ip -6 route add unreachable fd09::/64");
  expect(await verdict("fd09::1", "0000010400000000")).toBe("fd00::2 refuses both kinds of probe.");
  first.sh(
    `nft "add table ip6 t; add chain ip6 t c { type filter hook forward priority 0; }; add rule ip6 t c exthdr dst exists reject"`,
  );
  expect(await verdict(FAR, "0000010400000000")).toBe("fd00::2 refuses the probe with the header.");
});

test("the MLD example lists the groups of the kernel at the other end", async () => {
  const [, first] = await network();
  const join = `import socket, struct, time
s = socket.socket(10, 2)
s.setsockopt(41, socket.IPV6_JOIN_GROUP, socket.inet_pton(10, "ff05::2:1001") + struct.pack("I", socket.if_nametoindex("in")))
print(flush=True); time.sleep(600)`;
  await start("nsenter", [...first.enter, "python3", "-c", join]).line();
  // MLD has no reports for the group of all nodes, or for groups within an interface.
  const groups = first
    .sh("ip -6 maddress show dev in")
    .match(/ff0[2-9]\S+/g)
    .filter((group) => group !== "ff02::1");
  const [address] = /fe80\S+(?=\/)/.exec(first.sh("ip -6 address show dev in"));
  expect(groups).toContain("ff05::2:1001");
  expect(await example("mld-querier", "out")).toBe(
    groups
      .sort()
      .map((group) => `${group}\t${address}%out\n`)
      .join(""),
  );
  sh("ip -6 address flush dev out scope link");
  await expect(example("mld-querier", "out")).rejects.toThrow("up with a link-local address");
});

test("each ICMP error, and dontFragment, is as Python sees it", async () => {
  const [, , second, third] = await network();
  second.sh("ip -6 route add prohibit fd09::/64");
  third.sh("ip link set out mtu 1300");
  const { socket, post } = await open({ receiveErrors: true }, "::");
  const types = [];
  for (const [address, size, hopLimit, dontFragment, options] of [
    [FAR, 5, 1, false, ""],
    [FAR, 5, 3, false, ""],
    [FAR, 5, 64, false, ""],
    ["fd09::1", 5, 64, false, ""],
    [FAR, 5, 64, false, "00009e0400000000"],
    [FAR, 1400, 64, true, ""],
    [FAR, 1600, 64, true, ""],
  ]) {
    const args = [address, 9, size, hopLimit, Number(dontFragment), options];
    const theirs = JSON.parse(
      await succeed("python3", [`${ROOT}test/system/programs/errors.py`, ...args]),
    );
    // The kernel would remember the path's MTU.
    sh("ip -6 route flush cache");
    const event = once(socket, "icmp");
    const settings = { hopLimit, dontFragment, destination: options ? bytes(options) : undefined };
    const error = await post("x".repeat(size), { address, port: 9 }, settings);
    const [ours] = error ? [] : await event;
    expect(error?.code ?? { ...ours, message: String(ours.message) }).toEqual(theirs);
    types.push(error?.message ?? `${ours.type}.${ours.code} ${ours.info}`);
  }
  expect(types).toEqual([
    "3.0 0",
    "3.0 0",
    "1.4 0",
    "1.1 0",
    "4.2 42",
    "2.0 1300",
    expect.stringContaining("path's MTU"),
  ]);
});

test("a raw socket gets its errors too", async () => {
  await network();
  const socket = createRawSocket({ protocol: 200, receiveErrors: true });
  socket.send("a raw probe", FAR, { hopLimit: 2 });
  expect(await once(socket, "icmp")).toEqual([
    {
      type: 3,
      code: 0,
      info: 0,
      from: "fd01::2",
      address: FAR,
      port: 0,
      message: Buffer.from("a raw probe"),
    },
  ]);
  socket.close();
});

test.each([
  ["by its option", { receiveErrors: true }, () => {}],
  ["with no room for them", { receiveErrors: true, recvBufferSize: 1 }, () => {}],
  ["by setOption", {}, (socket) => socket.setOption(41, 25, 1)],
])("errors do not fail later sends or emit error events: %s", async (_, options, prepare) => {
  const [{ socket, post }, receiver] = [
    await open(options),
    await open({ recvBufferSize: 1 << 20 }),
  ];
  prepare(socket);
  const ports = new Set();
  socket.on("icmp", ({ port }) => ports.add(port));
  const results = Array.from({ length: 200 }, (_, i) =>
    post(`${i}`, i % 2 ? receiver : { address: "::1", port: 9 }),
  );
  expect((await Promise.all(results)).filter(Boolean)).toEqual([]);
  for (let i = 1; i < 200; i += 2) expect((await receiver.next()).text).toBe(`${i}`);
  await expect.poll(() => [...ports]).toEqual([9]);
});

test.each([
  ["an ICMP error while a loop is behind", { receiveErrors: true }, () => {}],
  // SO_TIMESTAMPING, for the moment at which software sends a packet.
  ["a time stamp in the error queue", {}, (socket) => socket.setOption(1, 37, 0x12)],
])("%s leaves nothing that keeps the socket ready", async (_, options, prepare) => {
  const { socket, post, ...own } = await open(options);
  prepare(socket);
  socket[Symbol.asyncIterator]();
  for (const to of [own, own, { address: "::1", port: 9 }])
    await post("", to).then(() => sleep(20));
  // The kernel counts the error queue among a socket's received bytes. At most one datagram waits.
  const waiting = () => Number(sh(`ss -Huan sport = :${own.port}`).split(/\s+/)[1]);
  await post("", own);
  await sleep(20);
  const one = waiting();
  for (let i = 0; i < 20; i++) await post("", { address: "::1", port: 9 });
  await expect.poll(waiting).toBe(one);
});

test("advice is given only where it applies", async () => {
  const [, first, second] = await network();
  sh("ip -6 route add prohibit fd08::/64; ip -6 route add blackhole fd07::/64");
  onTestFinished(
    () => void sh("ip -6 route del fd08::/64; ip -6 route del fd07::/64; nft delete table ip6 t"),
  );
  sh(
    `nft "add table ip6 t; add chain ip6 t c { type filter hook output priority 0; }; add rule ip6 t c udp dport 7 drop"`,
  );
  first.sh("ip -6 route add prohibit fd09::/64");
  second.sh("ip link set out mtu 1300");
  const { post } = await open({}, "::");
  const failure = async (address, options, port = 9) =>
    (await post("", { address, port }, options)).message;
  expect(await failure("fd08::1")).toBe("sendmsg EACCES: permission denied");
  expect(await failure("fd07::1", { sourceAddress: "fd00::1" })).toBe(
    "sendmsg EINVAL: invalid argument",
  );
  expect(await failure(FAR, { hopByHop: alert }, 7)).toBe("sendmsg EPERM: operation not permitted");
  for (const [address, size, message] of [
    ["fd09::1", 1, "recvmsg EACCES: permission denied"],
    [FAR, 1400, "recvmsg EMSGSIZE: a router reports that a packet was too big for its next link"],
  ]) {
    const socket = createSocket();
    socket.connect(9, address);
    socket.send(Buffer.alloc(size));
    expect((await once(socket, "error"))[0].message).toBe(message);
    socket.close();
  }
  sh("ip -6 route flush cache");
  const connected = await open({}, "::");
  connected.socket.connect(9, FAR);
  connected.socket.send(Buffer.alloc(1400));
  const late = await new Promise((resolve) =>
    connected.socket.send("x", { dontFragment: true }, resolve),
  );
  expect(late.message).toBe("sendmsg EMSGSIZE: message too long");
});
