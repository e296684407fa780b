// What needs no privilege and no other interface. test/system has the rest.
import { once } from "node:events";
import { BlockList } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { buildControl, IPPROTO_IPV6, IPV6_HOPLIMIT, IPV6_RTHDR, parseControl } from "@inet/cmsg";
import { createSocket } from "@inet/socket";
import { expect, onTestFinished, test } from "vitest";
import { bytes, failure } from "../../../test/support/bytes";
import { describeWith, ipv6Linux } from "../../../test/support/needs";

function open(...args) {
  const socket = createSocket(...args);
  onTestFinished(() => void socket.destroy());
  return socket;
}

function bound(...args) {
  const socket = open(...args).bind({ address: "::1" });
  return [socket, socket.address().port];
}

const post = (socket, ...args) =>
  new Promise((resolve) => socket.send(...args, (error, size) => resolve(error ?? size)));
const control = (type, data) => buildControl([{ level: IPPROTO_IPV6, type, data: bytes(data) }]);
const route = (type, rest = "00") => `00 00 ${type} ${rest} 00000000`;

describeWith([ipv6Linux], "on loopback", () => {
  test("a datagram brings its hop limit, traffic class and destination", async () => {
    const [socket, port] = bound({ maxMessageSize: 2, maxControlSize: 0 });
    const echo = async (...options) => {
      socket.send("abc", port, "::1", ...options);
      const [message, rinfo] = await once(socket, "message");
      expect(parseControl(rinfo.control)).toHaveLength(3);
      return { text: String(message), ...rinfo, control: undefined };
    };
    expect(
      await echo({ hopLimit: 9, trafficClass: 184, sourceAddress: "::1", interface: "lo" }),
    ).toEqual({
      ...{ text: "ab", address: "::1", family: "IPv6", port, size: 2, truncated: true },
      ...{
        headers: [],
        headersTruncated: false,
        destinationAddress: "::1",
        interface: 1,
        hopLimit: 9,
        trafficClass: 184,
      },
    });
    socket.setSource({ interface: 1 }).setTrafficClass(40).setTTL(7);
    expect(await echo()).toMatchObject({ hopLimit: 7, trafficClass: 40 });
    expect(
      (await echo({ control: Buffer.concat([control(IPV6_HOPLIMIT, "05000000")], 60) })).hopLimit,
    ).toBe(5);
  });

  test("every form of send arrives, at a listener and at for await", async () => {
    const heard = [];
    const [[socket, port], sender] = [
      bound("udp6", (message) => heard.push(String(message))),
      open(),
    ];
    const events = Promise.all([once(sender, "listening"), once(sender, "connect")]);
    sender.send(["a", Buffer.from("b")], port);
    sender.send("xcx", 1, 1, String(port), "::1", undefined, undefined);
    sender.connect(port);
    sender.send(Uint16Array.of(0x6564));
    sender.send("xf", 1, 1, { hopLimit: 1 });
    expect(sender.remoteAddress()).toEqual({ address: "::1", family: "IPv6", port });
    expect(failure(() => sender.send("", 9))).toMatch(
      "ERR_SOCKET_DGRAM_IS_CONNECTED: the socket is connected; omit",
    );
    expect(failure(() => sender.connect(9))).toMatch(
      "ERR_SOCKET_DGRAM_IS_CONNECTED: the socket is already",
    );
    const looped = [];
    for await (const [message] of socket) if (looped.push(String(message)) === 4) socket.close();
    await events;
    expect(heard).toEqual(["ab", "c", "de", "f"]);
    expect(looped).toEqual(["ab", "c", "de", "f"]);
    sender.send("");
    await expect(sender[Symbol.asyncIterator]().next()).rejects.toThrow(
      "recvmsg ECONNREFUSED: the peer reports",
    );
    sender.disconnect();
    expect(failure(() => sender.remoteAddress())).toMatch(
      "ERR_SOCKET_DGRAM_NOT_CONNECTED: the socket is not",
    );
  });

  test("a loop that is behind stops the reading, and the next loop goes on from there", async () => {
    const [socket, port] = bound();
    let read = 0;
    socket.on("message", () => read++);
    for (let i = 0; i < 80; i++) socket.send(`${i}`, port);
    const first = socket[Symbol.asyncIterator]();
    const got = [Number((await first.next()).value[0])];
    // Each turn of the event loop would read another batch of 32.
    for (let turn = 0; turn < 5; turn++) await nextTurn();
    expect(read).toBe(32);
    await first.return();
    for await (const [message] of socket) if (got.push(Number(message)) === 80) break;
    expect(got).toEqual([...Array(80).keys()]);
    expect(await first.next()).toEqual({ done: true });
    expect(socket.listenerCount("error")).toBe(0);
  });

  test("after a failed bind nothing is sent, until a bind succeeds", async () => {
    const [[, port], socket, errors] = [bound(), open(), []];
    socket
      .on("error", (error) => errors.push(error))
      .bind(port, "::1")
      .send("", port);
    expect(await post(socket, "", port)).toMatchObject({
      code: "EADDRINUSE",
      message: expect.stringContaining("not bound"),
    });
    expect(errors).toMatchObject([{ code: "EADDRINUSE", syscall: "bind", address: "::1", port }]);
    socket.connect(port, "::1");
    expect((await once(socket, "error"))[0].syscall).toBe("connect");
    await new Promise((resolve) => socket.bind(resolve));
    expect(await post(socket, "ab", port)).toBe(2);
    expect(failure(() => socket.bind())).toMatch(
      "ERR_SOCKET_ALREADY_BOUND: the socket is already bound",
    );
  });

  test.each(["reuseAddr", "reusePort"])("%s shares a port", async (name) => {
    const [, port] = bound({ [name]: true });
    expect(
      open({ [name]: true })
        .bind(port, "::1")
        .address().port,
    ).toBe(port);
  });

  test("Linux doubles the buffer sizes that are set", () => {
    const socket = open({ recvBufferSize: 5000, sendBufferSize: 6000 });
    const sizes = () => [socket.getRecvBufferSize(), socket.getSendBufferSize()];
    expect(sizes()).toEqual([10_000, 12_000]);
    socket.setRecvBufferSize(7000);
    socket.setSendBufferSize(8000);
    expect(sizes()).toEqual([14_000, 16_000]);
  });

  test("block lists hold in both directions", async () => {
    const list = new BlockList();
    list.addAddress("::1", "ipv6");
    expect((await post(open({ sendBlockList: list }), "", 9)).code).toBe("ERR_IP_BLOCKED");
    // The list holds for one datagram alone, so the second one's arrival shows that the first was dropped.
    const lists = [list];
    const check = (...args) => (lists.pop() ?? new BlockList()).check(...args);
    const [[socket, port], sender] = [bound({ receiveBlockList: { check } }), open()];
    for (const text of ["blocked", "allowed"]) sender.send(text, port);
    expect(String((await once(socket, "message"))[0])).toBe("allowed");
  });

  test("a signal, close and await using each close the socket once", async () => {
    const controller = new AbortController();
    const sockets = [
      open({ signal: controller.signal }),
      open({ signal: AbortSignal.abort() }),
      open(),
      open(),
    ];
    const closed = sockets.map((socket) => once(socket, "close"));
    controller.abort();
    await new Promise((resolve) => sockets[2].close(resolve));
    for (let i = 0; i < 2; i++) await sockets[3][Symbol.asyncDispose]();
    await Promise.all(closed);
    const methods = [
      "send",
      "bind",
      "connect",
      "address",
      "close",
      "setHeader",
      "setSource",
      "setBroadcast",
      "getRecvBufferSize",
      "getSendBufferSize",
      "disconnect",
    ];
    for (const name of methods)
      expect(failure(() => sockets[0][name]())).toBe(
        "ERR_SOCKET_DGRAM_NOT_RUNNING: the socket is closed",
      );
  });

  test.each([
    ["udp4", () => createSocket("udp4"), "BAD_FAMILY: the type must be udp6: IPv4 packets"],
    [
      "ipv6Only false",
      () => createSocket({ ipv6Only: false }),
      "BAD_ARGUMENT: ipv6Only must be true",
    ],
    [
      "a lookup option",
      () => createSocket({ lookup() {} }),
      "BAD_ARGUMENT: lookup is never called",
    ],
    ["a null signal", () => createSocket({ signal: null }), "BAD_ARGUMENT: signal must be"],
    [
      "an array as a block list",
      () => createSocket({ sendBlockList: [] }),
      "BAD_ARGUMENT: a block list must be",
    ],
    ["a number as the type", () => createSocket(6), "BAD_ARGUMENT: createSocket takes"],
    ["an object as the listener", () => createSocket({}, {}), "BAD_ARGUMENT: createSocket takes"],
    ...["maxMessageSize", "maxControlSize", "sendBufferSize", "recvBufferSize"].map((name) => [
      `a negative ${name}`,
      () => createSocket({ [name]: -1 }),
      `BAD_ARGUMENT: ${name} must be`,
    ]),
    [
      "binding to a descriptor",
      (s) => s.bind({ fd: 3 }),
      "BAD_ARGUMENT: this socket cannot bind to an existing",
    ],
    [
      "an unknown interface",
      (s) => s.bind(0, "fe80::1%absent"),
      "BAD_ZONE: no interface is named absent",
    ],
    ["a number as a message", (s) => s.send(7, 9), "BAD_ARGUMENT: a message must be"],
    ["port 0", (s) => s.send("", 0), "BAD_PORT: the port must be a whole number from 1"],
    ["an offset past the end", (s) => s.send("ab", 3, 0, 9), "BAD_ARGUMENT: the offset must be"],
    [
      "a length past the end",
      (s) => s.send("ab", 1, 2, 9),
      "BAD_ARGUMENT: the length must be a whole number from 0 to 1",
    ],
    ...["localhost", "127.0.0.1", "::ffff:7f00:1", "[::1]:9"].map((address) => [
      `the address ${address}`,
      (s) => s.send("", 9, address),
      "BAD_ADDRESS: the address must be an IPv6 string",
    ]),
    ...[
      [
        "an unknown send option",
        { ttl: 1 },
        "BAD_ARGUMENT: send takes hopByHop, beforeRouting, routing, destination, hopLimit",
      ],
      ["hopLimit 256", { hopLimit: 256 }, "BAD_ARGUMENT: hopLimit must be"],
      ["a negative trafficClass", { trafficClass: -1 }, "BAD_ARGUMENT: trafficClass must be"],
      [
        "a negative interface",
        { interface: -1 },
        "BAD_ZONE: an interface must be a name or an index",
      ],
      [
        "an interface address without a zone",
        { interface: "::1" },
        "BAD_ZONE: an address used as an interface needs a zone",
      ],
      [
        "conflicting interfaces",
        { sourceAddress: "fe80::1%lo", interface: "2" },
        "BAD_ZONE: the source's zone and the interface disagree",
      ],
      [
        "an oversized control buffer",
        { control: new Uint8Array(40_000) },
        "TOO_LONG: a control buffer must be at most 32768 bytes",
      ],
      ["a truncated control buffer", { control: bytes("18") }, "TRUNCATED at 1"],
      ["a truncated header", { hopByHop: bytes("0001") }, "TRUNCATED at 2"],
    ].map(([name, options, cause]) => [name, (s) => s.send("", 9, options), cause]),
    ["an empty source", (s) => s.setSource({}), "BAD_ARGUMENT: setSource takes"],
    [
      "an unknown header kind",
      (s) => s.setHeader("fragment", null),
      "BAD_ARGUMENT: the header kind must be one of hopByHop, beforeRouting",
    ],
    [
      "a sticky type 0 header",
      (s) => s.setHeader("routing", bytes(route("00"))),
      "EINVAL: setsockopt EINVAL: Linux does not send type 0 Routing headers (RFC",
    ],
    [
      "an invalid SRH",
      (s) => s.setHeader("routing", bytes(route("04", "09"))),
      "segments left must not exceed last entry",
    ],
    [
      "an oversized sticky header",
      (s) => s.setHeader("routing", new Uint8Array(2048).fill(255)),
      "a sticky header must be at most 2,040 bytes",
    ],
    ...["setTTL", "setMulticastTTL"].map((name) => [
      `${name}(256)`,
      (s) => s[name](256),
      "BAD_ARGUMENT: the hop limit must be",
    ]),
    ["traffic class 256", (s) => s.setTrafficClass(256), "BAD_ARGUMENT: the traffic class must be"],
    [
      "an unknown multicast interface",
      (s) => s.setMulticastInterface(2 ** 30),
      "ENODEV: setMulticastInterface ENODEV: there is no such interface",
    ],
    [
      "a unicast group",
      (s) => s.addMembership("::1", "lo"),
      "addMembership EINVAL: the group must be a multicast address",
    ],
    [
      "joining on an unknown interface",
      (s) => s.addMembership("ff01::114", 2 ** 30),
      "addMembership ENODEV: there is no such interface",
    ],
    [
      "joining twice",
      (s) => [1, 2].map(() => s.addMembership("ff01::114%lo")),
      "addMembership EADDRINUSE: the socket is already in this group",
    ],
    [
      "leaving without joining",
      (s) => s.dropMembership("ff01::114", "::%lo"),
      "dropMembership EADDRNOTAVAIL: the membership does not exist",
    ],
    [
      "joining a source twice",
      (s) => [1, 2].map(() => s.addSourceSpecificMembership("::1", "ff01::114", 1)),
      "addSourceSpecificMembership EADDRNOTAVAIL",
    ],
    [
      "leaving a source without joining",
      (s) => s.dropSourceSpecificMembership("::1", "ff01::114", 1),
      "dropSourceSpecificMembership EINVAL: the socket is not in",
    ],
  ])("the error for %s names its cause", (_, action, cause) =>
    expect(failure(() => action(open()))).toMatch(cause),
  );

  test.each([
    ["an SRH", { routing: bytes(route("04")) }, "sendmsg EINVAL: an SRH is sticky only"],
    ["a type 3 header", { routing: bytes(route("03")) }, "Linux does not send type 3"],
    [
      "an invalid type 2 header",
      { routing: bytes(route("02", "01")) },
      "a type 2 Routing header must have one address",
    ],
    [
      "a type 0 header in control",
      { control: control(IPV6_RTHDR, route("00")) },
      "Linux does not send type 0",
    ],
    [
      "a short hop limit in control",
      { control: control(IPV6_HOPLIMIT, "05") },
      "sendmsg EINVAL: invalid argument",
    ],
    [
      "a foreign source address",
      { sourceAddress: "2001:db8::dead" },
      "the source must be an address of this machine",
    ],
    [
      "an oversized datagram",
      {},
      "sendmsg EMSGSIZE: the datagram and its headers must fit",
      65_536,
    ],
  ])("a failed send with %s names its cause", async (_, options, cause, size = 0) => {
    const [socket, port] = bound();
    expect(await post(socket, Buffer.alloc(size), port, options)).toMatchObject({
      message: expect.stringContaining(cause),
      address: "::1",
      port,
    });
  });
});
