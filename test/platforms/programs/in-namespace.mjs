// Serves DNS on this namespace's loopback while a command runs. Its last argument is a file of jobs,
// in which SERVER and DOH_URL stand for that server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { startReleasedDns } from "../../released/server";

const [program, ...args] = process.argv.slice(2);
const dns = await startReleasedDns();
const jobs = readFileSync(args.at(-1), "utf8");
writeFileSync(args.at(-1), jobs.replaceAll("SERVER", dns.address).replaceAll("DOH_URL", dns.url));
const [status] = await once(spawn(program, args, { stdio: "inherit" }), "exit");
process.exit(status ?? 1);
