import { createAddrResolver } from "@inet/addrinfo";
import { formatIP } from "@inet/presentation";
import { onTestFinished } from "vitest";
import { fakeClock } from "../../../test/support/clock";
import { startDns, zone } from "../../../test/support/dns";

export const SERVICES =
  "http 80/tcp www\ndomain 53/tcp\ndomain 53/udp\ntftp 69/udp\namqp 5672/sctp\n";

/**
 * A resolver with its own hosts and services, and its server, which knows the names in `table`.
 * Its clock stands still, so that a busy machine causes no retry.
 */
export async function resolverFor(table = {}, options = {}) {
  const clock = fakeClock();
  const dns = await startDns(zone(table));
  const resolver = createAddrResolver({
    hosts: "",
    services: SERVICES,
    servers: [dns.address],
    order: ["files", "dns"],
    search: [],
    ndots: 1,
    interfaces: { lo: 1 },
    ...options,
  });
  onTestFinished(() => [resolver.close(), dns.close()]);
  const asked = () => dns.queries.map(({ questions: [{ name, type }] }) => `${type} ${name}`);
  return { ...resolver, asked, clock };
}

export const textOf = ({ address, scopeId }) => formatIP(address) + (scopeId ? `%${scopeId}` : "");

/** The addresses that a call gives, sorted, since their order depends on the machine; or its error's code. */
export const addressesOf = (resolver, node, hints) =>
  resolver.getaddrinfo(node, "80", { socktype: 1, ...hints }).then(
    (found) => found.map(textOf).sort().join(" "),
    (error) => error.code,
  );
