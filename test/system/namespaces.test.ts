import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, run } from "../support/cli";
import { scratchFolder } from "../support/files";
import { command, describeWith, glibc, namespaces } from "../support/needs";

/** A folder with modules of nsswitch.conf that the machine need not have installed. */
const MODULES = process.env.INET_NSS_MODULES;
const nssModules = () =>
  !["myhostname", "mdns4_minimal"].every((name) => existsSync(`${MODULES}/libnss_${name}.so.2`)) &&
  "INET_NSS_MODULES names no folder with libnss_myhostname and libnss_mdns4_minimal";

// A thread cannot leave its network namespace, so each file in network/ runs in a vitest of its
// own, inside a new namespace. Its results are reported here, test by test.
const SUITES = {
  loopback: [namespaces, command("python3"), command("tc"), command("setpriv")],
  link: [namespaces, command("python3"), command("nsenter"), command("ss")],
  raw: [namespaces, command("python3"), command("nsenter"), command("setpriv"), command("strace")],
  routers: [namespaces, ...["python3", "nsenter", "nft", "ss", "traceroute"].map(command)],
  stub: [namespaces, glibc, command("dnsmasq"), command("unbound")],
  addrinfo: [namespaces, glibc],
  clients: [namespaces, glibc, command("openssl")],
  outages: [namespaces, glibc, command("dnsmasq"), command("unbound")],
  modules: [namespaces, glibc, nssModules],
  settings: [namespaces, glibc],
  install: [namespaces, glibc, command("openssl")],
  differential: [namespaces, glibc, command("python3")],
  ports: [namespaces, glibc, command("cc")],
  steering: [namespaces, command("tshark"), command("nsenter")],
};

const { folder } = scratchFolder();

for (const [name, needs] of Object.entries(SUITES)) {
  describeWith(needs, `in a namespace: ${name}`, async () => {
    const report = `${folder}/${name}.json`;
    const vitest = [
      process.execPath,
      "node_modules/vitest/vitest.mjs",
      "run",
      "--project",
      "network",
      `network/${name}.test`,
    ];
    const { stdout, stderr, status } = await run(
      "unshare",
      ["-rnmu", "sh", "-c", 'ip link set lo up && exec "$@"', "sh", ...vitest],
      {
        cwd: ROOT,
        env: {
          ...process.env,
          INET_OWN_NETWORK: "1",
          INET_TEST_REPORT: report,
          LD_LIBRARY_PATH: [MODULES, process.env.LD_LIBRARY_PATH].filter(Boolean).join(":"),
        },
      },
    );
    const results = JSON.parse(readFileSync(report, "utf8")).testResults.flatMap(
      (file) => file.assertionResults,
    );
    for (const result of results) {
      test(result.title, () =>
        expect(result.status, result.failureMessages.join("\n")).toBe("passed"),
      );
    }
    test("the run ends cleanly", () => expect(status, stdout + stderr).toBe(0));
  });
}
