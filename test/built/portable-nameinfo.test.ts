import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle";

test("bundled for a browser, nameinfo runs with nothing of Node", async () => {
  const code = bundle('export * from "@inet/nameinfo"', { globalName: "ni" });
  const web = { setTimeout, clearTimeout, queueMicrotask, performance, AbortController };
  const ni = runInNewContext(`${code}; ni`, web);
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
