import { execSync, spawn } from "node:child_process";
import { on, once } from "node:events";
import { networkInterfaces } from "node:os";
import { createInterface } from "node:readline";
import { createSocket } from "@inet/socket";
import { onTestFinished } from "vitest";
import { hex } from "../../support/bytes";

if (
  !process.env.INET_OWN_NETWORK ||
  Object.keys(networkInterfaces()).some((name) => name !== "lo")
) {
  throw new Error("these tests run only in a network namespace of their own: use pnpm test:system");
}

export const sh = (script) => execSync(`set -e; ${script}`, { encoding: "utf8" });

export const enableSegments = (...names) =>
  ["all", ...names]
    .map((name) => `echo 1 > /proc/sys/net/ipv6/conf/${name}/seg6_enabled`)
    .join("; ");

/** The commands that bring an interface up with these addresses, ready at once. */
export const up = (name, ...addresses) =>
  [
    `echo 0 > /proc/sys/net/ipv6/conf/${name}/accept_dad`,
    ...addresses.map((address) => `ip address add ${address}/64 dev ${name} nodad`),
    `ip link set ${name} up`,
    enableSegments(name),
  ].join("; ");

/** A bound socket, with `next()` for its next datagram and `post()` to send with a promise. */
export async function open(options, address = "::1") {
  const socket = createSocket(options).bind(0, address);
  await once(socket, "listening");
  onTestFinished(() => socket.close());
  const messages = on(socket, "message");
  const next = async () => {
    const [data, rinfo] = (await messages.next()).value;
    return {
      text: String(data),
      ...rinfo,
      seen: rinfo.headers.map(({ kind, bytes }) => [kind, body(bytes)]),
    };
  };
  const post = (text, to, headers) =>
    new Promise((resolve) => socket.send(text, to.port, to.address, headers, resolve));
  return { socket, next, post, ...socket.address() };
}

/** A header's hex without its first byte, which the kernel sets. */
export const body = (header) => hex(header).slice(2);

/** Starts a program that ends with the test; `line()` gives its next line of output. */
export function start(program, args, stream = "stdout") {
  const child = spawn(program, args);
  onTestFinished(() => child.kill());
  const lines = createInterface(child[stream])[Symbol.asyncIterator]();
  return {
    pid: child.pid,
    exited: once(child, "close"),
    line: async () => (await lines.next()).value,
  };
}

/** Another network namespace, inside this test's own. */
export async function host() {
  const { pid, line } = start("unshare", [
    "-n",
    "sh",
    "-c",
    "ip link set lo up; echo ready; exec sleep 600",
  ]);
  await line();
  const enter = ["-t", String(pid), "-n"];
  return { pid, enter, sh: (script) => sh(`nsenter ${enter.join(" ")} sh -ec '${script}'`) };
}

/** Another host, at the far end of a link of each name. The links are down, and go when the test ends. */
export async function linkedHost(...names) {
  const far = await host();
  for (const name of names) {
    sh(`ip link add ${name} type veth peer name ${name} netns ${far.pid}`);
    onTestFinished(() => void sh(`ip link del ${name}`));
  }
  return far;
}
