// The peer check of the examples, in C and in TypeScript, on the same hosts file and DNS server.
import { beforeAll, expect, test } from "vitest";
import { ROOT, succeed } from "../../support/cli";
import { ptr, RCODE } from "../../support/dns";
import { scratchFolder } from "../../support/files";
import { configure, serve } from "./names-setup";

const program = `${scratchFolder().folder}/peer-check`;
beforeAll(() =>
  succeed("cc", ["-Wall", "-Werror", `${ROOT}examples/src/peer-check.c`, "-o", program]),
);

const REPLIES = {
  "2.2.0.192.in-addr.arpa": ptr("mail.example"),
  "3.2.0.192.in-addr.arpa": { rcode: RCODE.SERVFAIL },
  "4.2.0.192.in-addr.arpa": ptr("10.1.1.1"),
};

async function both(peer) {
  configure({ hosts: "192.0.2.1 logs.example\n2001:db8::1 six.example\n" });
  await serve((name) => REPLIES[name] ?? { rcode: RCODE.NXDOMAIN });
  return {
    c: await succeed(program, [peer]),
    port: await succeed(process.execPath, [`${ROOT}examples/dist/peer-check.js`, peer]),
  };
}

test.each([
  ["192.0.2.1", "logs.example"],
  ["2001:DB8::1", "six.example"],
  ["192.0.2.2", "mail.example"],
  ["0xc0.0.514", "mail.example"],
  ["192.0.2.3", "try again"],
  ["2001:DB8:0::9", "no name"],
  ["mail.example", "not an address"],
])("both versions say of %s: %s", async (peer, verdict) => {
  const { c, port } = await both(peer);
  expect(c).toContain(`: ${verdict}\n`);
  expect(port).toBe(c);
});

test("neither version takes a forged name for the peer's address", async () => {
  expect(await both("192.0.2.4")).toEqual({
    c: "192.0.2.4: forged name\n",
    port: "192.0.2.4: no name\n",
  });
});
