import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, dataPath, describeWith, glibc, namespaces, testData } from "../support/needs";

const [NUMERICHOST, NOFQDN, NAMEREQD] = [1, 4, 8];
const [NONAME, AGAIN, OVERFLOW] = [-2, -3, -12];

const FILES = {
  hosts: `127.0.0.1 localhost alias
::1 ip6-localhost
192.0.2.1 one.corp.test
192.0.2.1 second
192.0.2.2 a.corp.testing
192.0.2.3 a.CORP.test
fe80::5 link.corp.test
`,
  services: "http 80/tcp www\nshell 514/tcp\nsyslog 514/udp\ntftp 69/udp\n",
  "nsswitch.conf": "hosts: files dns\nservices: files\n",
  "resolv.conf": "nameserver 127.0.0.1\n",
  // With no upstream server, dnsmasq refuses what lies outside its local zones.
  "dnsmasq.conf": `no-resolv
no-hosts
listen-address=127.0.0.1
local=/192.in-addr.arpa/ip6.arpa/test/example/
host-record=dns.corp.test,192.0.2.20,2001:db8::20
ptr-record=1.2.0.192.in-addr.arpa,from-dns.example
ptr-record=21.2.0.192.in-addr.arpa,far.example
ptr-record=22.2.0.192.in-addr.arpa,10.1.1.1
`,
};

const ADDRESSES = `127.0.0.1 ::1 :: 192.0.2.1 192.0.2.2 192.0.2.3 192.0.2.20 192.0.2.21 192.0.2.22
  192.0.2.99 198.51.100.1 2001:db8::20 2001:db8::99 ::ffff:192.0.2.20 ::192.0.2.20 ::ffff:192.0.2.99
  ::192.0.2.99 ::ffff:192.0.2.3 fe80::5%1 fe80::1%1 fe80::1%2 fe80::1%99 ff02::1%1 ff01::1%1
  ff05::1%1 2001:db8::1%1`
  .split(/\s+/)
  .map((address, i) => ({ address, port: [514, 80, 69, 0, 65535][i % 5] }));

/** The host or error that we give where docs/porting-from-c.md lists a departure from glibc. */
function departure({ sa: { address }, flags }) {
  if (address === "ff01::1%1" && !(flags & NAMEREQD)) return "ff01::1%lo";
  if (flags & NUMERICHOST) return undefined;
  if (address === "192.0.2.22") return flags & NAMEREQD ? NONAME : address;
  if (address === "198.51.100.1") return flags & NAMEREQD ? AGAIN : address;
  if (address.endsWith("192.0.2.3")) return flags & NOFQDN ? "a" : "a.CORP.test";
  if (address === "192.0.2.2") return "a.corp.testing";
  return undefined;
}

describeWith([glibc, namespaces, command("dnsmasq")], "getnameinfo, against glibc", () => {
  const { folder, write } = scratchFolder();
  const programs = `${ROOT}test/system/programs`;
  async function compare(files, input) {
    for (const [name, text] of Object.entries({ ...FILES, ...files, "dnsmasq.log": "" }))
      write(text, name);
    const args = [
      "-rnmu",
      "sh",
      `${programs}/names.sh`,
      folder,
      process.execPath,
      `${programs}/names.mjs`,
    ];
    return JSON.parse(await succeed("unshare", args, { input: JSON.stringify(input) }));
  }

  let result;
  beforeAll(async () => {
    result = await compare({}, { addresses: ADDRESSES, flagSets: [...Array(32).keys()] });
  });

  test("every set of flags, with four sets of buffer sizes", () => {
    expect(result.rows.length).toBe(ADDRESSES.length * 32 * 4);
    for (const row of result.rows) {
      const host = row.hostlen > 0 ? departure(row) : undefined;
      let expected = host ?? row.glibc;
      if (typeof host === "string") {
        const alone = result.rows.find(
          (r) => r.sa.address === row.sa.address && r.flags === row.flags && !r.hostlen,
        );
        const service = row.servlen ? alone.glibc[1] : "";
        const fits = host.length < row.hostlen && (!row.servlen || service.length < row.servlen);
        expected = fits ? [host, service] : OVERFLOW;
      }
      expect(row.inet, JSON.stringify(row)).toEqual(expected);
    }
  });

  test("interfaces are those of this namespace, down ones too", () => {
    expect(result.interfaces.map((one) => one.back)).toEqual(["lo", "down_0", null]);
    expect(result.interfaces.map((one) => one.inet)).toEqual(
      result.interfaces.map((one) => one.glibc),
    );
  });

  test("the system's resolver is a source, and long zoned text does not abort it", () => {
    expect(result.viaSystem).toEqual([
      "dns.corp.test",
      "192.0.2.21",
      "192.0.2.99",
      "::ffff:192.168.100.200%1",
    ]);
  });

  test("a change of nsswitch.conf is followed", () =>
    expect(result.reordered).toBe("from-dns.example"));

  describeWith([testData], "with the services of macOS", () => {
    test("ports 0 to 2,499, TCP and UDP", async () => {
      const services = readFileSync(dataPath("system-files/macos.services"));
      const addresses = Array.from({ length: 2500 }, (_, port) => ({ address: "::1", port }));
      const { rows } = await compare(
        { services },
        { addresses, flagSets: [1, 17], sizes: [{ hostlen: 0, servlen: 32 }] },
      );
      expect(rows.map((row) => row.inet)).toEqual(rows.map((row) => row.glibc));
      expect(rows[1029].inet).toEqual(["", "syslog"]);
    });
  });
});
