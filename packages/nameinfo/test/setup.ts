import { createResolver } from "@inet/nameinfo";
import { onTestFinished } from "vitest";
import { startDns } from "../../../test/support/dns";

export const SERVICES = "http 80/tcp www\nshell 514/tcp cmd\nsyslog 514/udp\n";

/** A resolver that uses neither the machine's hosts and services nor its DNS servers. */
export const offline = (options) =>
  createResolver({
    ...(options?.hostsFile ? {} : { hosts: "" }),
    ...(options?.servicesFile ? {} : { services: SERVICES }),
    ...(options?.servers ? {} : { reverseLookup: () => [] }),
    interfaces: { lo: 1, eth0: 2, 7: 3 },
    order: ["files", "dns"],
    domain: "corp.test",
    ...options,
  });

/** A scripted DNS server, for one test. */
export async function server(answer, options) {
  const dns = await startDns(answer, options);
  onTestFinished(dns.close);
  return dns;
}

/** The host that a lookup gives, or the code with which it fails. */
export const hostOf = (resolver, address, flags, options) =>
  resolver.getnameinfo(typeof address === "string" ? { address } : address, flags, options).then(
    (info) => info.host,
    (error) => error.code,
  );
