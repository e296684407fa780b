// nsswitch.conf with Debian's own modules, which glibc finds through LD_LIBRARY_PATH.
import { createAddrResolver, createResolver } from "@inet/all";
import { expect, onTestFinished, test } from "vitest";
import { RCODE, zone } from "../../support/dns";
import { configure, glibcName, serve, watchSources } from "./names-setup";
import { lookupsBy, nodeLookups } from "./processes";
import { sh } from "./setup";

const CONFIG = "nameserver 127.0.0.1\nsearch test\noptions timeout:1 attempts:1\n";

test("with Debian's mDNS line, 300 unknown names hold up neither each other nor a good one", async () => {
  configure({ "nsswitch.conf": "hosts: files mdns4_minimal [NOTFOUND=return] dns myhostname\n" });
  const answer = zone({ "good.test": ["192.0.2.1"] });
  await serve((name, type) => ({
    ...(answer(name, type) ?? { rcode: RCODE.NXDOMAIN }),
    delay: 20,
  }));
  const names = [...Array.from({ length: 300 }, (_, i) => `unknown${i}.test`), "good.test"];
  const expected = [...Array(300).fill("ENOTFOUND"), ["192.0.2.1"]];
  const sources = watchSources();
  expect(await lookupsBy(createAddrResolver().lookup, ...names)).toEqual(expected);
  // None went to the system's resolver, which runs two calls at a time.
  expect(sources).toEqual(names.map(() => "dns"));
  expect(await nodeLookups(...names.slice(-10))).toEqual(expected.slice(-10));
});

test.each([
  ["files dns myhostname", "is silent", { silent: true }],
  ["files dns myhostname", "gives SERVFAIL", { rcode: RCODE.SERVFAIL }],
  ["files myhostname dns", "has a wildcard", ["192.0.2.1"]],
])("with %s, the machine's own name resolves when DNS %s", async (line, _, plan) => {
  configure({ "nsswitch.conf": `hosts: ${line}\n`, "resolv.conf": CONFIG });
  await serve((_, type) => zone({ any: plan })("any", type));
  const [theirs, ours] = await Promise.all([
    nodeLookups("box", "other"),
    lookupsBy(createAddrResolver().lookup, "box", "other"),
  ]);
  expect(theirs[0]).toContain("127.0.0.2");
  expect(ours[0]).toEqual(theirs[0]);
  // glibc lets myhostname's "no name" hide the failure of DNS.
  expect(ours[1]).toEqual(Array.isArray(plan) ? plan : "EAI_AGAIN");
});

test.each([
  ["198.51.100.1/24", "198.51.100.254"],
  ["2001:db8::1/64 nodad", "2001:db8::fe"],
])("with myhostname and the address %s, the gateway has its name", async (own, gateway) => {
  configure({ "nsswitch.conf": "hosts: files myhostname dns\n" });
  await serve(() => undefined);
  sh(`ip link add near type veth peer name far; ip link set near up; ip link set far up
    ip address add dev near ${own}; ip route add default via ${gateway}`);
  onTestFinished(() => void sh("ip link del near"));
  expect(await glibcName(gateway)).toBe("_gateway");
  expect((await createResolver().getnameinfo(gateway)).host).toBe("_gateway");
});
