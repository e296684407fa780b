import { afterAll, expect, test } from "vitest";
import { inet, jsonLines } from "../../../test/support/cli";
import { RCODE, startDns, zone } from "../../../test/support/dns";
import { scratchFolder } from "../../../test/support/files";

const { write } = scratchFolder();
const dns = await startDns(
  zone({
    "both.test": ["192.0.2.1", "2001:db8::1"],
    "two.test": ["192.0.2.3", "192.0.2.2"],
    "down.test": { rcode: RCODE.SERVFAIL },
  }),
);
afterAll(dns.close);

const SOURCES = [
  "resolve",
  "--server",
  dns.address,
  // The timeout is long enough for even the busiest machine.
  "--timeout",
  "600000",
  "--search",
  "test",
  "--hosts",
  write("192.0.2.9 mine\n"),
  "--services",
  write("http 80/tcp\ntftp 69/udp\n"),
];

test.each([
  ["-4 two both", "two\t192.0.2.3\ntwo\t192.0.2.2\nboth\t192.0.2.1\n"],
  ["-6 --service http both.test", "both.test\t[2001:db8::1]:80\n"],
  ["--service tftp --dgram mine", "mine\t192.0.2.9:69\n"],
])("%s", async (args, stdout) => {
  expect(await inet([...SOURCES, ...args.split(" ")])).toEqual({ stdout, stderr: "", status: 0 });
});

test("names are read like any other list, and a failed lookup is reported with its reason", async () => {
  const { stdout, stderr, status } = await inet(
    [...SOURCES, "-4", "--json"],
    "Our hosts\nboth[.]test,web\nnone.test\ndown.test\nhttp://x/\n",
  );
  expect(jsonLines(stdout)).toEqual([
    {
      line: 2,
      input: "both[.]test",
      canonname: "both.test",
      addresses: [{ address: "192.0.2.1", family: 4, ttl: 60 }],
    },
  ]);
  expect(stderr).toMatch(
    /skipped 1 line.*\n.*line 3.*EAI_NONAME.*\n.*line 4.*SERVFAIL.*\n.*line 5.*only letters/,
  );
  expect(status).toBe(1);
});

test("an unknown service is a usage error", async () => {
  expect(await inet([...SOURCES, "--service", "tftp", "mine"])).toMatchObject({
    stdout: "",
    status: 2,
  });
});
