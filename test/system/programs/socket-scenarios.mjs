// Runs each scenario on `node:dgram` or on @inet/socket, in a network namespace, and prints what it saw.
import { AsyncLocalStorage } from "node:async_hooks";
import { execSync } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { BlockList } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const { createSocket } = createRequire(import.meta.url)(process.argv[2]);
const opened = [];

function make(options, listener) {
  opened.push(createSocket({ type: "udp6", ...options }, listener));
  return opened.at(-1);
}

async function bound(options, address = "::1", port = 0) {
  const socket = make(options);
  await new Promise((resolve, reject) => socket.once("error", reject).bind(port, address, resolve));
  const got = [];
  socket.removeAllListeners("error").on("message", (message) => got.push(String(message)));
  return Object.assign(socket, { got, port: socket.address().port });
}

const send = (socket, ...args) =>
  new Promise((resolve) => socket.send(...args, (error, size) => resolve(error?.code ?? size)));
const connect = (socket, ...args) =>
  new Promise((resolve) => socket.connect(...args, (error) => resolve(error?.code)));
const fields = (object, ...names) => names.map((name) => object[name]);

function thrown(action) {
  try {
    return action() ?? "nothing";
  } catch (error) {
    return error.code;
  }
}

/** What a receiver has once a last datagram, sent after all others, has come. */
async function settled(receiver) {
  make().send("end", receiver.port, "::1");
  while (receiver.got.at(-1) !== "end") await once(receiver, "message");
  return receiver.got.splice(0).slice(0, -1);
}

function addLink(name) {
  execSync(`ip link add ${name} type veth peer name ${name}p; ip address add fe80::1/64 dev ${name} nodad
    ip link set ${name} up; ip link set ${name}p up
    until ip -6 route show table local dev ${name} | grep -q ff00; do sleep 0.01; done`);
}

const SAME = {
  async "a loop of once, with promises and ticks between, gets every message"() {
    const [a, b, got] = [await bound(), await bound(), []];
    for (let i = 0; i < 50; i++) a.send(`${i}`, b.port, "::1");
    while (got.length < 50) {
      got.push(String((await once(b, "message"))[0]));
      for (let i = 0; i < 3; i++) await new Promise(process.nextTick);
    }
    return got;
  },
  async "a type and a listener"() {
    const [socket, [message, rinfo]] = await new Promise((resolve) => {
      const own = createSocket("udp6", (...args) => resolve([own, args]));
      opened.push(own.bind(7001, () => own.send("hi", 7001)));
    });
    return [String(message), fields(rinfo, "address", "family", "port", "size"), socket.address()];
  },
  async reuseAddr() {
    const second = (options) =>
      bound(options, "::1", 7002).then(
        () => "bound",
        (error) => error.code,
      );
    return [await second({ reuseAddr: true }), await second({ reuseAddr: true }), await second({})];
  },
  async signal() {
    const controller = new AbortController();
    const socket = await bound({ signal: controller.signal, ipv6Only: true });
    controller.abort();
    await Promise.all([once(socket, "close"), once(make({ signal: controller.signal }), "close")]);
    return [
      thrown(() => socket.send("", 9)),
      (await bound({}, "::1", socket.port)).port === socket.port,
    ];
  },
  async "a failed bind has its address, stops the sends behind it, and can be tried again"() {
    const [holder, socket, errors] = [await bound({}, "::1", 7003), make(), []];
    socket.on("error", (error) =>
      errors.push(fields(error, "code", "errno", "syscall", "address", "port")),
    );
    socket.bind(7003, "::1").send("lost", 7003, "::1");
    await once(socket, "error");
    await once(socket.bind(7004, "::1"), "listening");
    await send(socket, "sent", 7003, "::1");
    return [errors, await settled(holder)];
  },
  async "listeners and callbacks keep their context"() {
    const storage = new AsyncLocalStorage();
    const socket = storage.run("made", make);
    const store = (resolve) => () => resolve(storage.getStore());
    const message = new Promise((resolve) => socket.on("message", store(resolve)));
    return [
      await new Promise((resolve) => storage.run("bind", () => socket.bind(7005, store(resolve)))),
      await new Promise((resolve) =>
        storage.run("send", () => socket.send("", 7005, "::1", store(resolve))),
      ),
      await message,
    ];
  },
  async "a message has a buffer of its own"() {
    const [socket, sizes] = [await bound(), []];
    for (const size of [0, 5, 1000, 60_000]) {
      socket.send(Buffer.alloc(size), socket.port, "::1");
      const [message] = await once(socket, "message");
      sizes.push([message.byteOffset, message.buffer.byteLength, Buffer.isBuffer(message)]);
    }
    return sizes;
  },
  async "the zone of an interface that was just made"() {
    addLink("first");
    await bound({}, "fe80::1%first");
    addLink("second");
    const socket = await bound({}, "fe80::1%second");
    socket.send("", socket.port, "fe80::1%second");
    return [(await once(socket, "message"))[1].address, socket.address().address];
  },
  async "an empty address, and a callback of close that is none"() {
    const [a, b, c] = [await bound(), await bound(), await bound()];
    const results = [
      await send(a, "a", b.port, ""),
      await connect(c, b.port, ""),
      await send(c, "c"),
    ];
    await once(a.close("x"), "close");
    return [results, await settled(b)];
  },
  async "every form of send"() {
    const [a, b] = [await bound(), await bound()];
    const sizes = [
      await send(a, ["a", Buffer.from("b")], b.port, "::1"),
      await send(a, Buffer.from("abcd"), 1, 2, b.port, "::1"),
      await send(a, "abcd", 2, 2, b.port),
      await send(a, Uint16Array.of(0x6867), String(b.port)),
      await send(a, new DataView(Uint8Array.of(0, 0x69).buffer, 1), b.port),
      await send(a, [], b.port),
      await send(a, Buffer.alloc(70_000), b.port),
    ];
    const error = await new Promise((resolve) => a.send("", 9, "fd00::1", resolve));
    return [sizes, await settled(b), fields(error, "code", "address", "port")];
  },
  async "connect and disconnect"() {
    const [a, b, other] = [
      await bound({}, "::1", 7006),
      await bound({}, "::1", 7007),
      await bound(),
    ];
    const seen = [
      thrown(() => a.remoteAddress()),
      thrown(() => a.disconnect()),
      await connect(a, 9, "fd00::1"),
    ];
    seen.push(
      await connect(a, b.port),
      a.remoteAddress(),
      thrown(() => a.connect(9)),
      thrown(() => a.send("", 0, 0, 9, "::1")),
    );
    seen.push(
      await send(a, "one"),
      await send(a, Buffer.from("xtwo"), 1, 3),
      await send(other, "stranger", a.port),
    );
    a.disconnect();
    return [seen, await send(a, "three", b.port), await settled(b), await settled(a)];
  },
  async "a connected socket hears that nobody listens, and goes on"() {
    const socket = make();
    await connect(socket, 7008, "::1");
    socket.send("");
    const [error] = await once(socket, "error");
    (await bound({}, "::1", 7008)).send("up", socket.address().port, "::1");
    return [fields(error, "code", "syscall"), String((await once(socket, "message"))[0])];
  },
  async multicast() {
    addLink("lan");
    const [a, b] = [await bound({}, "::"), await bound({}, "::")];
    const post = (text) => send(a, text, b.port, "ff02::114").then(() => sleep(30));
    a.setMulticastInterface("::%lan");
    await post("before");
    b.addMembership("ff02::114", "::%lan");
    await post("member");
    const results = [a.setMulticastLoopback(false), a.setMulticastTTL(5), a.setTTL(9)];
    await post("no loop");
    a.setMulticastLoopback(true);
    results.push(
      thrown(() => b.addMembership("ff02::114", "::%lan")),
      thrown(() => b.addMembership("fd00::1")),
    );
    b.dropMembership("ff02::114", "::%lan");
    await post("dropped");
    for (const source of ["fe80::2", "fe80::1"]) {
      b.addSourceSpecificMembership(source, "ff02::114", "::%lan");
      await post(source);
      b.dropSourceSpecificMembership(source, "ff02::114", "::%lan");
    }
    return [results, thrown(() => b.dropMembership("ff02::114", "::%lan")), await settled(b)];
  },
  async "buffer sizes"() {
    const socket = await bound({ recvBufferSize: 10_000 });
    socket.setSendBufferSize(20_000);
    socket.setBroadcast(true);
    return [socket.getRecvBufferSize(), socket.getSendBufferSize(), socket.getSendQueueSize()];
  },
  async "close in a listener ends the messages, and frees the port"() {
    const [a, b] = [await bound(), await bound()];
    b.on("message", () => b.close());
    for (const text of "abc") a.send(text, b.port, "::1");
    await once(b, "close");
    const again = await bound({}, "::1", b.port);
    const twice = thrown(() => again.bind());
    await again[Symbol.asyncDispose]();
    return [
      b.got,
      twice,
      ...["close", "address", "bind"].map((name) => thrown(() => again[name]())),
    ];
  },
  async "a listener that throws loses no later message"() {
    const [socket, errors] = [await bound(), []];
    process.once("uncaughtException", (error) => errors.push(error));
    socket.once("message", () => {
      throw "mistake";
    });
    for (const text of "abc") socket.send(text, socket.port, "::1");
    return [await settled(socket), errors];
  },
};

// Node 20's dgram has none of these options.
const NEWER = {
  async "block lists and reusePort"() {
    const list = new BlockList();
    list.addAddress("::1", "ipv6");
    const [open, deaf] = [
      await bound({ reusePort: true }),
      await bound({ receiveBlockList: list }),
    ];
    const results = [
      await send(make({ sendBlockList: list }), "", open.port, "::1"),
      await send(open, "x", deaf.port, "::1"),
    ];
    await settled(open);
    await sleep(30);
    return [
      results,
      deaf.got,
      (await bound({ reusePort: true }, "::1", open.port)).port === open.port,
    ];
  },
};

const DIFFERENT = {
  udp4: () => thrown(() => void make({ type: "udp4" })),
  "ipv6Only: false": () => thrown(() => void make({ ipv6Only: false })),
  lookup: () => thrown(() => void make({ lookup() {} })),
  "a mapped address": () => send(make(), "", 9, "::ffff:127.0.0.1").catch((error) => error.code),
  "a bad port": () => thrown(() => make().send("", 65536)),
  "a hop limit of 0": async () => {
    const socket = await bound();
    return thrown(() => socket.setTTL(0));
  },
  "an interface by an address without a zone": async () => {
    const socket = await bound();
    return thrown(() => socket.setMulticastInterface("::1"));
  },
  "address before bind": () => thrown(() => make().address().port),
  "send after the error of a bind": async () => {
    const socket = make().bind((await bound()).port, "::1");
    await once(socket, "error");
    return send(socket, "", 9, "::1");
  },
  "a failed send without a callback": async () => {
    const socket = await bound();
    socket.send("", 9, "fd00::1");
    return Promise.race([
      once(socket, "error").then(([error]) => error.code),
      sleep(100, "nothing"),
    ]);
  },
  "a connected send with a port and an address": async () => {
    const socket = make();
    await connect(socket, (await bound()).port, "::1");
    return thrown(() => socket.send("", 9, "::1"));
  },
  "close right after send": async () => {
    const [a, b] = [await bound(), await bound()];
    a.send("sent", b.port, "::1");
    a.close();
    return settled(b);
  },
};

const seen = { same: {}, different: {} };
const groups = {
  same: { ...SAME, ...(!process.version.startsWith("v20") && NEWER) },
  different: DIFFERENT,
};
for (const [group, scenarios] of Object.entries(groups)) {
  for (const [name, scenario] of Object.entries(scenarios)) {
    const timer = setTimeout(() => console.error(`stuck: ${name}`) || process.exit(1), 10_000);
    seen[group][name] = await scenario();
    clearTimeout(timer);
    for (const socket of opened.splice(0)) thrown(() => socket.close());
  }
}
console.log(JSON.stringify(seen));
