// nsswitch.conf with Debian's own modules, which glibc finds through LD_LIBRARY_PATH.
import { createAddrResolver } from "@inet/all";
import { expect, test } from "vitest";
import { RCODE, zone } from "../../support/dns";
import { configure, serve, watchSources } from "./names-setup";
import { lookupsBy, nodeLookups } from "./processes";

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
