import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { vi } from "vitest";
import { install, userEnv } from "./install";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Verdaccio on loopback that asks no other registry. `npmrc` sends our scope there. */
export async function startRegistry(folder) {
  await install(folder, ["verdaccio@6.8.0"]);
  const host = `127.0.0.1:${await freePort()}`;
  const settings = {
    storage: "storage",
    listen: host,
    packages: { "@*/*": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  };
  writeFileSync(`${folder}/config.yaml`, JSON.stringify(settings));
  const child = spawn(
    process.execPath,
    ["node_modules/verdaccio/bin/verdaccio", "-c", "config.yaml"],
    {
      cwd: folder,
      env: userEnv,
      stdio: "ignore",
    },
  );
  const url = `http://${host}/`;
  await vi.waitFor(() => fetch(`${url}-/ping`), { timeout: 120_000, interval: 200 });
  return {
    url,
    npmrc: `@inet:registry=${url}\n//${host}/:_authToken=anyone\n`,
    close: () => child.kill(),
  };
}
