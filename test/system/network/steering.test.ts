import { buildRouting, parseIP } from "@inet/all";
import { expect, test } from "vitest";
import { ROOT } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { dissect } from "../../support/tshark";
import { host, open, sh, start, up } from "./setup";

const { folder } = scratchFolder();

const RECEIVER = `const socket = require("${ROOT}packages/socket").createSocket();
  socket.bind(7000, () => console.log("ready"));
  socket.on("message", (data, { headers }) => {
    const routes = headers.map(({ bytes }) => require("${ROOT}packages/ip6-rth").parseRouting(bytes));
    console.log(data + routes.map((route) => " tag " + route.tag + ", left " + route.segmentsLeft));
  });`;

// We have a direct link to the far host, so only an SRH sends a packet by way of the middle one.
test("an SRH steers a packet through a middle namespace, and tshark agrees", async () => {
  const [middle, far] = [await host(), await host()];
  sh(`ip link add direct type veth peer name direct netns ${far.pid}
    ip link add left type veth peer name left netns ${middle.pid}
    ip link add right netns ${middle.pid} type veth peer name right netns ${far.pid}
    ${up("direct", "fd00:3::1")}; ${up("left", "fd00:1::1")}`);
  far.sh(`${up("direct", "fd00:3::3")}; ${up("right", "fd00:2::3")}`);
  middle.sh(`${up("left", "fd00:1::2")}; ${up("right", "fd00:2::2")}
    echo 1 > /proc/sys/net/ipv6/conf/all/forwarding
    ip route add fd00:3::3 via fd00:2::3`);

  const receiver = start("nsenter", [...far.enter, process.execPath, "-e", RECEIVER]);
  const file = `${folder}/middle.pcapng`;
  const filter = "ip6 proto 43 or ip6 proto 17";
  const capture = start(
    "nsenter",
    [...middle.enter, "dumpcap", "-i", "any", "-f", filter, "-c", "2", "-w", file],
    "stderr",
  );
  await receiver.line();
  for (let line = ""; !line.startsWith("File:"); ) line = await capture.line();

  const sender = await open({}, "::");
  const target = { address: "fd00:3::3", port: 7000 };
  await sender.post("direct", target);
  expect(await receiver.line()).toBe("direct");
  sender.socket.setHeader(
    "routing",
    buildRouting({ type: 4, path: ["fd00:1::2", target.address].map(parseIP), tag: 42 }),
  );
  await sender.post("steered", target);
  expect(await receiver.line()).toBe("steered tag 42, left 0");

  await capture.exited;
  const rows = await dissect(file, [
    "ipv6.dst",
    "ipv6.routing.segleft",
    "ipv6.routing.srh.addr",
    "_ws.malformed",
  ]);
  expect(rows.map(Object.values)).toEqual([
    ["fd00:1::2", "1", "fd00:3::3,fd00:1::2", ""],
    ["fd00:3::3", "0", "fd00:3::3,fd00:1::2", ""],
  ]);
});
