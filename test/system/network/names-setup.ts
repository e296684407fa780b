// Gives this namespace its own hosts, services, nsswitch.conf and resolv.conf, and asks glibc in it.
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import { decodeSockaddr, encodeSockaddr, formatIP } from "@inet/all";
import koffi from "koffi";
import { onTestFinished } from "vitest";
import { startDns } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { sh, start } from "./setup";

const { write } = scratchFolder();
const FILES = {
  hosts: "",
  services: "http 80/tcp www\ndomain 53/tcp\ndomain 53/udp\ntftp 69/udp\namqp 5672/sctp\n",
  "nsswitch.conf": "hosts: files dns\nservices: files\n",
  "resolv.conf": "nameserver 127.0.0.1\n",
  "host.conf": "multi on\n",
  "gai.conf": "",
};

for (const [name, text] of Object.entries(FILES)) {
  if (existsSync(`/etc/${name}`)) sh(`mount --bind ${write(text, name)} /etc/${name}`);
}
// A name service cache would answer from outside the namespace.
sh("hostname box; if [ -d /run/nscd ]; then mount -t tmpfs none /run/nscd; fi");
process.env.RESOLV_MULTI = "on";

let edits = 0;

/** Sets these files, and the others back. glibc tells a change by the size and time, so the size varies. */
export function configure(files = {}) {
  const padding = "\n".repeat(++edits);
  for (const [name, text] of Object.entries({ ...FILES, ...files })) write(text + padding, name);
}

/** A scripted server on port 53, for one test. */
export async function serve(answer, host = "127.0.0.1") {
  const dns = await startDns(answer, { host, port: 53 });
  onTestFinished(dns.close);
  return dns;
}

const REAL_SERVERS = {
  dnsmasq: {
    config: "no-resolv\nno-hosts\nlisten-address=127.0.0.1\nbind-interfaces\n",
    args: (path) => ["--no-daemon", `--conf-file=${path}`],
    ready: /started/,
  },
  unbound: {
    config: `server:\nusername: ""\nchroot: ""\npidfile: ""\nuse-syslog: no\ninterface: 127.0.0.1\nmodule-config: iterator\n`,
    args: (path) => ["-d", "-c", path],
    ready: /start of service/,
  },
};

/** Starts dnsmasq or unbound on 127.0.0.1 with these further settings. `stop` frees its port. */
export async function startRealServer(program, settings) {
  const { config, args, ready } = REAL_SERVERS[program];
  const { pid, line, exited } = start(program, args(write(config + settings)), "stderr");
  while (!ready.test((await line()).trim()));
  return { pid, stop: () => process.kill(pid) && exited };
}

/** A list that gains the last source of each lookup of ours, for one test. */
export function watchSources() {
  const sources = [];
  const note = ({ source }) => sources.push(source);
  subscribe("inet:lookup", note);
  onTestFinished(() => void unsubscribe("inet:lookup", note));
  return sources;
}

koffi.config({ async_stack_size: 1 << 20 });
const libc = koffi.load("libc.so.6");
const AddrInfo = koffi.struct("addrinfo", {
  flags: "int",
  family: "int",
  socktype: "int",
  protocol: "int",
  length: "uint32_t",
  address: "void *",
  canonname: "const char *",
  next: "void *",
});
// These run on other threads, so that this one can serve their queries.
const call = (prototype) => promisify(libc.func(prototype).async);
const getaddrinfo = call("int getaddrinfo(const char *, const char *, addrinfo *, _Out_ void **)");
const getnameinfo = call(
  "int getnameinfo(void *, uint32_t, void *, uint32_t, void *, uint32_t, int)",
);

/** An entry of `getaddrinfo` as text: address, scope, port, socket type, protocol and canonical name. */
export const showEntry = ({ address, scopeId, port, socktype, protocol, canonname }) =>
  `${formatIP(address)}${scopeId ? `%${scopeId}` : ""} ${port} ${socktype}/${protocol} ${canonname ?? ""}`.trim();

/** glibc's entries, or its error number. */
export async function glibcAddresses(node, service, hints) {
  const first = [null];
  const status = await getaddrinfo(node, service, hints, first);
  const entries = [];
  for (let [next] = first; status === 0 && next; ) {
    const entry = koffi.decode(next, AddrInfo);
    entries.push(
      showEntry({
        ...entry,
        ...decodeSockaddr(koffi.decode(entry.address, "uint8_t", entry.length)),
      }),
    );
    ({ next } = entry);
  }
  return status || entries;
}

/** glibc's name for an address, or its error number, with NI_NAMEREQD. */
export async function glibcName(address) {
  const [sa, host] = [encodeSockaddr({ address }), Buffer.alloc(1025)];
  return (
    (await getnameinfo(sa, sa.length, host, host.length, null, 0, 8)) ||
    host.toString().split("\0")[0]
  );
}
