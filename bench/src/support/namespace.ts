import { spawnSync } from "node:child_process";

/**
 * True inside new network and mount namespaces, where only loopback exists. Outside, it runs this
 * script again in there and returns false.
 */
export function insideNamespace(suite: string): boolean {
  if (process.env.INET_BENCH_NAMESPACE) return true;
  if (spawnSync("unshare", ["-rnm", "ip", "link", "set", "lo", "up"]).status !== 0) {
    console.log(`\n${suite} is left out: it needs Linux, unshare and ip`);
    return false;
  }
  const again = [process.execPath, ...process.execArgv, process.argv[1]];
  const { status } = spawnSync(
    "unshare",
    ["-rnm", "sh", "-c", 'ip link set lo up && exec "$@"', "sh", ...again],
    {
      stdio: "inherit",
      env: { ...process.env, INET_BENCH_NAMESPACE: "1" },
    },
  );
  process.exitCode = status ?? 1;
  return false;
}
