import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli";

test("bundled for a browser, nameinfo runs with nothing of Node", async () => {
  const { outputFiles } = buildSync({
    stdin: { contents: 'export * from "@inet/nameinfo"', resolveDir: `${ROOT}packages/all` },
    tsconfigRaw: {},
    bundle: true,
    platform: "browser",
    globalName: "ni",
    write: false,
  });
  const web = { setTimeout, clearTimeout, queueMicrotask, performance, AbortController };
  const ni = runInNewContext(`${outputFiles[0].text}; ni`, web);
  expect(await ni.getnameinfo({ address: "fe80::1%2", port: 80 })).toMatchObject({
    host: "fe80::1%2",
    service: "80",
  });
  const resolver = ni.createResolver({
    hosts: "::1 me",
    services: "web 80/tcp",
    reverseLookup: () => ["you"],
  });
  expect(await resolver.getnameinfo({ address: "::1", port: 80 })).toMatchObject({
    host: "me",
    service: "web",
  });
  expect((await resolver.getnameinfo({ address: "192.0.2.1" })).host).toBe("you");
  expect(() => ni.createResolver({ hostsFile: "hosts" })).toThrow(/need Node/);
});
