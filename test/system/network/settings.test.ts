// Unusual settings of a machine: interface names, systemd-resolved, sortlist and Node's permissions.
import { createAddrResolver, createResolver, NI_NUMERICHOST } from "@inet/all";
import { expect, onTestFinished, test, vi } from "vitest";
import { INET, succeed } from "../../support/cli";
import { zone } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { configure, serve } from "./names-setup";
import { bundleAddrinfo, lookupsBy, nodeLookups } from "./processes";
import { sh } from "./setup";

const { folder } = scratchFolder();

test.each(["wan+1", "tést0"])(
  "an interface named %s is accepted, and printed by its index",
  async (name) => {
    sh(`ip link add '${name}' type veth peer name far`);
    onTestFinished(() => void sh("ip link del far"));
    const [{ ifindex }] = JSON.parse(sh(`ip -json link show '${name}'`));
    const [{ getaddrinfo, lookup }, { getnameinfo }] = [createAddrResolver(), createResolver()];
    const scopeOf = async (text) => (await getaddrinfo(text))[0].scopeId;
    expect(await vi.waitFor(() => scopeOf(`fe80::1%${name}`))).toBe(ifindex);
    const printed = `fe80::1%${ifindex}`;
    for (const given of [{ address: "fe80::1", scopeId: ifindex }, `[fe80::1%${name}]:80`])
      expect((await getnameinfo(given, NI_NUMERICHOST)).host).toBe(printed);
    expect(await scopeOf(printed)).toBe(ifindex);
    configure({ hosts: `fe80::1%${name} peer\n` });
    await expect.poll(() => lookupsBy(lookup, "peer")).toEqual([[printed]]);
    expect(await succeed(process.execPath, [INET, "resolve", "peer"])).toBe(`peer\t${printed}\n`);
  },
);

// The expected answers are those of systemd-resolved 252 with its NSS module.
test("behind systemd-resolved, a name with a dot gets no search domain", async () => {
  configure({
    "nsswitch.conf": "hosts: files resolve [!UNAVAIL=return] dns\n",
    "resolv.conf": "nameserver 127.0.0.53\nsearch corp.test\n",
  });
  const known = zone({ "www.example.test": ["192.0.2.1"], wildcard: ["192.0.2.66"] });
  await serve(
    (name, type) => known(name.endsWith(".corp.test") ? "wildcard" : name, type),
    "127.0.0.53",
  );
  const found = await lookupsBy(
    createAddrResolver().lookup,
    "www.example.test",
    "typo.example.test",
  );
  expect(found).toEqual([["192.0.2.1"], "ENOTFOUND"]);
});

test("with a sortlist, lookup gives the order of dns.lookup", async () => {
  configure({ "resolv.conf": "nameserver 127.0.0.1\nsortlist 198.51.100.0/255.255.255.0\n" });
  await serve(zone({ "two.test": ["192.0.2.1", "198.51.100.1"] }));
  expect(await lookupsBy(createAddrResolver().lookup, "two.test")).toEqual(
    await nodeLookups("two.test"),
  );
});

test("an installed resolver that may not read /etc gives the system's answers", async () => {
  configure({
    hosts: "127.0.0.1 localhost\n192.0.2.7 listed\n",
    "resolv.conf": "nameserver 127.0.0.2\n",
  });
  await serve(zone({ "www.test": ["192.0.2.1"] }), "127.0.0.2");
  const script = `require(${JSON.stringify(bundleAddrinfo(`${folder}/addrinfo.cjs`))}).createAddrResolver().install();
    Promise.all(["localhost", "listed", "www.test"].map((name) => dns.promises.lookup(name)))
      .then((found) => console.log(found.map(({ address }) => address).join(" ")))`;
  const flag = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const output = await succeed(process.execPath, [
    flag,
    "--no-warnings",
    `--allow-fs-read=${folder}`,
    "-e",
    script,
  ]);
  expect(output).toBe("127.0.0.1 192.0.2.7 192.0.2.1\n");
});
