import { beforeAll, expect, test } from "vitest";
import { ROOT, run, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { install, NODES } from "../support/install";
import { command, describeWith, linuxX64, namespaces } from "../support/needs";

const SOCKET = `${ROOT}packages/socket`;

/** What node:dgram does, and what we do. The package's README lists each of these. */
const DIFFERENCES = {
  udp4: ["nothing", "BAD_FAMILY"],
  "ipv6Only: false": ["nothing", "BAD_ARGUMENT"],
  lookup: ["nothing", "BAD_ARGUMENT"],
  "a mapped address": [0, "BAD_ADDRESS"],
  "a bad port": ["ERR_SOCKET_BAD_PORT", "BAD_PORT"],
  "a hop limit of 0": ["EINVAL", 0],
  "an interface by an address without a zone": ["nothing", "BAD_ZONE"],
  "address before bind": ["EBADF", 0],
  "send after the error of a bind": [0, "EADDRINUSE"],
  "a failed send without a callback": ["nothing", "ENETUNREACH"],
  "a connected send with a port and an address": ["nothing", "ERR_SOCKET_DGRAM_IS_CONNECTED"],
  "close right after send": [[], ["sent"]],
};

describeWith([linuxX64, namespaces, command("npm")], "the socket beside node:dgram", () => {
  const { folder } = scratchFolder();
  const names = Object.keys(NODES);
  beforeAll(async () => {
    await install(
      `${folder}/app`,
      names.map((name) => `${name}@npm:${NODES[name]}`),
      ["--no-bin-links"],
    );
  });

  async function output(name, program, ...args) {
    const node = [
      `${folder}/app/node_modules/${name}/bin/node`,
      `${ROOT}test/system/programs/${program}`,
      ...args,
    ];
    const { stdout, ...rest } = await run("unshare", [
      "-rn",
      "sh",
      "-c",
      'ip link set lo up && exec "$@"',
      "sh",
      ...node,
    ]);
    expect(rest).toEqual({ stderr: "", status: 0 });
    return stdout;
  }

  test.each(names)("on %s, only the listed scenarios differ", async (name) => {
    const outcomes = ["node:dgram", SOCKET].map((module) =>
      output(name, "socket-scenarios.mjs", module).then(JSON.parse),
    );
    const [theirs, ours] = await Promise.all(outcomes);
    expect(Object.keys(theirs.same).length).toBeGreaterThan(14);
    expect(ours.same).toEqual(theirs.same);
    const pairs = Object.entries(theirs.different).map(([scenario, seen]) => [
      scenario,
      [seen, ours.different[scenario]],
    ]);
    expect(Object.fromEntries(pairs)).toEqual(DIFFERENCES);
  });

  const cases = names.flatMap((name) => ["udp", "raw"].map((kind) => [name, kind]));
  test.each(cases)("on %s, 200 workers with %s sockets leave nothing open", async (name, kind) => {
    expect(await output(name, "socket-workers.mjs", SOCKET, kind)).toBe(
      "0 descriptors and 0 raw sockets are left\n",
    );
  });
});

describeWith([linuxX64, namespaces, command("cc")], "the socket, on a libc like musl", () => {
  const { folder, write } = scratchFolder();

  test("sends 2 kB of control data, which that libc's sendmsg refuses", async () => {
    const source = `#include <errno.h>
      long sendmsg(int fd, const void *message, int flags) { errno = ENOMEM; return -1; }`;
    await succeed("cc", ["-shared", "-fPIC", "-xc", write(source), "-o", `${folder}/libc.so`]);
    const program = `const { createSocket } = require(${JSON.stringify(SOCKET)});
      const header = new Uint8Array(2048).fill(255, 1, 2);
      for (let at = 2; at < 2048; at += 256) header.set([0x1e, Math.min(254, 2046 - at)], at);
      const socket = createSocket();
      socket.on("message", (data, { headers }) => socket.close(() => console.log(headers[0].bytes.length)));
      socket.bind(0, "::1", () => socket.send("x", socket.address().port, "::1", { destination: header }));`;
    const script = 'ip link set lo up && LD_PRELOAD="$0" exec "$@"';
    const node = [`${folder}/libc.so`, process.execPath, "-e", program];
    expect(await succeed("unshare", ["-rn", "sh", "-c", script, ...node])).toBe("2048\n");
  });
});
