import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { SAVED_AS, scratchFolder } from "../../../test/support/files";
import { dataPath, describeWith, testData } from "../../../test/support/needs";
import { hostOf, offline, SERVICES } from "./setup";

const { folder, write } = scratchFolder();

const HOSTS = `192.0.2.1\tfirst alias
192.0.2.1 second
192.0.2.2
192.0.2.2 named#comment
#192.0.2.3 hidden
192.0.515 short
0192.0.2.3 octal
192.0.2.3:80 port
::FFFF:192.0.2.4 mapped
2001:DB8:0::A Upper
::1 six
fe80::1%eth0 by-name
fe80::1%1 by-number
fe80::1 anywhere
fe80::2%lo only-lo
::2 two
`;

const ANSWERS = {
  "192.0.2.1": "first",
  "::ffff:192.0.2.1": "first",
  "::192.0.2.1": "first",
  "192.0.2.2": "named",
  "192.0.2.3": "192.0.2.3",
  "192.0.2.4": "mapped",
  "2001:db8::a": "Upper",
  "127.0.0.1": "localhost",
  "fe80::1%2": "by-name",
  "fe80::1%lo": "by-number",
  "fe80::1%9": "anywhere",
  "fe80::2": "fe80::2",
  "::2": "two",
};

test.each(Object.entries({ ...SAVED_AS, "nothing special": (text) => text }))(
  "files saved with %s",
  async (_, save) => {
    const resolver = offline({
      hostsFile: write(save(HOSTS)),
      servicesFile: write(save(SERVICES)),
    });
    const hosts = await Promise.all(
      Object.keys(ANSWERS).map((address) => hostOf(resolver, address)),
    );
    expect(hosts).toEqual(Object.values(ANSWERS));
    expect(resolver.getservbyport(80).name).toBe("http");
    expect(resolver.getservbyport(514, "udp").name).toBe("syslog");
  },
);

test("services have decimal ports and exact protocols, and the first line wins", () => {
  const services =
    "a 0x50/tcp\nb 65616/tcp\nc 80/TCP\nd 80/tcpx\ne 80,tcp\nf 080/tcp#c\ng 80/tcp\nh 0120/tcp";
  const resolver = offline({ services });
  expect([80, 120].map((port) => resolver.getservbyport(port, "tcp").name)).toEqual(["f", "h"]);
});

test("a file that cannot be read is EAI_SYSTEM, with the cause", async () => {
  const huge = write("");
  truncateSync(huge, 64 * 2 ** 20 + 1);
  for (const [path, code] of [
    [`${folder}/none`, "ENOENT"],
    [folder, "EISDIR"],
    [huge, "EFBIG"],
  ]) {
    for (const option of ["hostsFile", "servicesFile"]) {
      await expect(
        offline({ [option]: path }).getnameinfo({ address: "::1" }),
      ).rejects.toMatchObject({
        code: "EAI_SYSTEM",
        message: expect.stringContaining(path),
        cause: { code },
      });
    }
  }
});

describeWith([testData], "real system files", () => {
  test("macOS", async () => {
    const resolver = offline({
      hostsFile: dataPath("system-files/macos.hosts"),
      servicesFile: dataPath("system-files/macos.services"),
    });
    expect(await resolver.getnameinfo({ address: "255.255.255.255", port: 514 }, 16)).toMatchObject(
      {
        host: "broadcasthost",
        service: "syslog",
      },
    );
    expect(await resolver.getnameinfo({ address: "::1", port: 4 })).toMatchObject({
      host: "localhost",
      service: "4",
    });
  });

  test("a block list does not rename localhost", async () => {
    expect(
      await hostOf(offline({ hostsFile: dataPath("system-files/adaway.hosts") }), "127.0.0.1"),
    ).toBe("localhost");
  });
});
