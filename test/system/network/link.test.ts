import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as inet from "@inet/all";
import { createSocket } from "@inet/socket";
import { expect, test } from "vitest";
import { bytes, failure, hex } from "../../support/bytes";
import { ROOT } from "../../support/cli";
import { body, linkedHost, open, sh, start, up } from "./setup";

const alert = inet.buildOptions([inet.routerAlertOption(inet.IP6_ALERT_MLD)]);
const FAR = { address: "fd00::f", port: 7000 };
const PLAIN = {
  destination: FAR.address,
  link: "left",
  hopLimit: 64,
  trafficClass: 0,
  hopByHop: "",
};

/** Python at the far end of two links, and a way to send to it and learn what it saw. */
async function linked() {
  const far = await linkedHost("left", "right");
  sh(`${up("left", "fd00::1", "fd00::2")}; ${up("right", "fe80::1")}`);
  far.sh(`${up("left", "fd00::f", "fd00::e", "fe80::f")}; ${up("right", "fe80::f")}`);
  const python = start("nsenter", [
    ...far.enter,
    "python3",
    `${ROOT}test/system/programs/echo.py`,
    "left",
  ]);
  await python.line();
  const near = await open({}, "::");
  async function seen(options, to = FAR, text = "") {
    expect(await near.post(text, to, options)).toBe(null);
    return JSON.parse(await python.line());
  }
  return { ...near, seen, index: (name) => Number.parseInt(sh(`ip -o link show ${name}`), 10) };
}

test("Python sees the hop limit, traffic class, source and interface of one packet", async () => {
  const { seen, index } = await linked();
  for (const source of ["fd00::1", "fd00::2"]) {
    const fields = { hopLimit: 9, trafficClass: 0xb8 };
    expect(await seen({ ...fields, sourceAddress: source, hopByHop: alert })).toEqual({
      ...PLAIN,
      ...fields,
      source,
      hopByHop: body(alert),
    });
  }
  const linkLocal = { ...FAR, address: "fe80::f" };
  for (const options of [
    { interface: "right" },
    { interface: index("right") },
    { sourceAddress: "fe80::1%right" },
  ]) {
    expect((await seen(options, linkLocal)).link).toBe("right");
  }
  expect((await seen({ interface: "::%left" }, linkLocal)).link).toBe("left");
  expect(await seen()).toMatchObject(PLAIN);
});

test("Python sees the sticky ones, which a packet's own replace one by one", async () => {
  const { socket, seen, post } = await linked();
  socket.setHeader("hopByHop", alert).setTrafficClass(0x28).setTTL(7);
  const sticky = { ...PLAIN, hopLimit: 7, trafficClass: 0x28, hopByHop: body(alert) };
  for (const source of ["fd00::1", "fd00::2"]) {
    socket.setSource({ sourceAddress: source });
    expect(await seen()).toEqual({ ...sticky, source });
    expect(await seen({ hopLimit: 1 })).toEqual({ ...sticky, source, hopLimit: 1 });
  }
  expect(await seen({ sourceAddress: "fd00::1", trafficClass: 0 })).toEqual({
    ...sticky,
    source: "fd00::1",
    trafficClass: 0,
  });
  socket.setSource({ interface: "right" });
  expect((await seen({}, { ...FAR, address: "fe80::f" })).link).toBe("right");
  socket.setSource({ sourceAddress: "fd00::99" });
  expect((await post("", FAR)).message).toMatch(
    /^sendmsg EINVAL: the source must be an address of this machine/,
  );
  socket.setSource(null);
  expect(await seen()).toMatchObject(sticky);
});

test("we see what Python sends, to either address and to a group", async () => {
  const { socket, seen, next, index } = await linked();
  socket.addMembership("ff02::115%left");
  for (const [destination, source, hopLimit, trafficClass] of [
    ["fd00::1", "fd00::f", 255, 0xb8],
    ["fd00::2", "fd00::e", 3, 1],
    ["ff02::115", "fd00::e", 1, 0],
  ]) {
    await seen({}, FAR, JSON.stringify({ destination, source, hopLimit, trafficClass }));
    const { control, ...rinfo } = await next();
    expect(rinfo).toMatchObject({
      address: source,
      destinationAddress: destination,
      hopLimit,
      trafficClass,
      interface: index("left"),
    });
    const int = (value) => hex(Uint32Array.of(value).buffer);
    const messages = [
      [inet.IPV6_PKTINFO, hex(inet.parseIP(destination)) + int(index("left"))],
      [inet.IPV6_HOPLIMIT, int(hopLimit)],
      [inet.IPV6_TCLASS, int(trafficClass)],
    ].map(([type, data]) => ({ level: inet.IPPROTO_IPV6, type, data: bytes(data) }));
    expect(hex(control)).toBe(hex(inet.buildControl(messages)));
  }
});

test("a multicast packet reaches Python's group as MLD's do: one hop, with a Router Alert", async () => {
  const { socket, seen } = await linked();
  const group = { ...FAR, address: "ff02::114" };
  socket.setMulticastInterface("left");
  expect(await seen({ hopByHop: alert }, group)).toMatchObject({
    destination: "ff02::114",
    hopLimit: 1,
    hopByHop: body(alert),
  });
  socket.setMulticastTTL(4);
  expect((await seen({}, group)).hopLimit).toBe(4);
});

test("a raw control buffer, with room to spare, goes out as it is", async () => {
  const { socket, seen, post } = await linked();
  const control = (...pairs) =>
    Uint8Array.of(
      ...inet.buildControl(pairs.map(([type, data]) => ({ level: 41, type, data }))),
      ...Array(32).fill(0),
    );
  socket.setSource({ sourceAddress: "fd00::2" });
  const raw = control(
    [inet.IPV6_HOPOPTS, alert],
    [inet.IPV6_HOPLIMIT, bytes("05000000")],
    [inet.IPV6_PKTINFO, Uint8Array.of(...inet.parseIP("fd00::1"), 0, 0, 0, 0)],
  );
  expect(await seen({ control: raw, trafficClass: 4 })).toEqual({
    ...PLAIN,
    source: "fd00::1",
    hopLimit: 5,
    trafficClass: 4,
    hopByHop: body(alert),
  });
  expect(await seen({ control: control() })).toEqual({ ...PLAIN, source: "fd00::2" });
  expect(
    (await post("", FAR, { control: control([inet.IPV6_HOPLIMIT, bytes("05")]) })).message,
  ).toMatch(/^sendmsg EINVAL/);
  const typeZero = inet.buildRouting({ type: 0, addresses: [] });
  expect((await post("", FAR, { control: control([inet.IPV6_RTHDR, typeZero]) })).message).toMatch(
    /type 0/,
  );
});

test.each(["destroy", "signal"])(
  "%s cuts short a close that waits for an absent neighbour",
  async (way) => {
    await linked();
    const controller = new AbortController();
    const socket = createSocket({ sendBufferSize: 4096, signal: controller.signal });
    const outcomes = Array.from(
      { length: 100 },
      () =>
        new Promise((resolve) =>
          socket.send(Buffer.alloc(1000), 9, "fd00::dead", (error) => resolve(error?.code)),
        ),
    );
    const waiting = socket.getSendQueueCount();
    expect(waiting).toBeGreaterThan(50);
    expect(socket.getSendQueueSize()).toEqual(1000 * waiting);
    const closed = once(socket.close(), "close");
    expect(await Promise.race([closed, sleep(50, "waits")])).toBe("waits");
    if (way === "destroy") socket.destroy().destroy();
    else controller.abort();
    await closed;
    expect(await Promise.all(outcomes)).toEqual([
      ...Array(100 - waiting).fill(undefined),
      ...Array(waiting).fill("ECANCELED"),
    ]);
    expect(socket.getSendQueueSize()).toBe(0);
  },
);

/** The bytes that wait in the kernel for a port. */
const unread = (port) => Number(sh(`ss -Huln sport = :${port}`).split(/\s+/)[1]);

test("for await leaves datagrams with the kernel while it is behind, and loses none", async () => {
  const [a, socket] = [await open(), createSocket({ recvBufferSize: 1 << 20 }).bind(7100)];
  for (let i = 0; i < 200; i++) a.socket.send(`${i}`, 7100);
  const got = [];
  for await (const [message] of socket) {
    got.push(Number(message));
    await sleep(50);
    expect(unread(7100)).toBeGreaterThan(0);
    break;
  }
  for await (const [message] of socket) if (got.push(Number(message)) === 200) socket.close();
  expect(got).toEqual([...Array(200).keys()]);
  expect(await socket[Symbol.asyncIterator]().next()).toEqual({ done: true });
});

test("for await throws an error in its turn, and a waiting loop can be ended", async () => {
  const [peer, { socket, port }] = [createSocket().bind(7101), await open()];
  socket.removeAllListeners();
  socket.connect(7101);
  const loop = socket[Symbol.asyncIterator]();
  peer.send("first", port);
  peer.send("second", port);
  peer.close();
  await sleep(20);
  socket.send("");
  await sleep(20);
  expect([await loop.next(), await loop.next()].map(({ value }) => String(value[0]))).toEqual([
    "first",
    "second",
  ]);
  await expect(loop.next()).rejects.toMatchObject({ code: "ECONNREFUSED" });
  const second = socket[Symbol.asyncIterator]();
  const waiting = second.next();
  await second.return();
  expect(await waiting).toEqual({ done: true });
  expect(await loop.next()).toEqual({ done: true });
  expect(socket.listenerCount("error")).toBe(0);
});

test("a type 2 header is sent, or refused with its own cause", async () => {
  const a = await open();
  const routing = inet.buildRouting({ type: 2, addresses: [inet.parseIP("::1")] });
  const cause = /^(nothing was thrown|undefined)$|needs a kernel that is built with Mobile IPv6/;
  expect(String((await a.post("", a, { routing }))?.message)).toMatch(cause);
  expect(failure(() => a.socket.setHeader("routing", routing))).toMatch(cause);
  expect((await a.post("", a, { routing: routing.with(3, 0) })).message).toMatch(
    /one segment left/,
  );
});
