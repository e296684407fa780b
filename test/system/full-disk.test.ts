// A file system that fills up takes part of a write, and reports no error until the next one.
import { expect, test } from "vitest";
import { rawPcap } from "../support/captures";
import { INET, inet, run } from "../support/cli";
import { scratchFolder } from "../support/files";
import { describeWith, namespaces } from "../support/needs";
import { makePacket } from "../support/packets";

const { folder } = scratchFolder();
const { write } = scratchFolder();
const lines = Array.from({ length: 6000 }, (_, i) => `10.${i >> 7}.${2 * (i & 127)}.1\n`);
const list = write(lines.join(""));
const capture = write(rawPcap(Array(2000).fill(makePacket([[17, new Uint8Array(8)]]))));

const COMMANDS = [
  ["addr", "--file", list],
  ["addr", "--json", "--file", list],
  ["cidr", "merge", "--file", list],
  ["cidr", "match", "--prefix", "10.0.0.0/8", "--file", list],
  ["cidr", "grep", "10.0.0.0/8", list],
  ["cidr", "split", "--to", "24", "10.0.0.0/12"],
  ["header", "read", capture],
  ["explain", "::1"],
  ["--help"],
];

/** Each leaves room for `$1` bytes in the file `$0/out`, which already has `$2`. */
const LIMITS = {
  "a small tmpfs": 'mount -t tmpfs -o size=$(($1 + $2)) none "$0"',
  "ulimit -f": "ulimit -f $((($1 + $2) / 512))",
};

describeWith([namespaces], "with too little room, a command fails with the cause", () => {
  const cases = Object.keys(LIMITS).flatMap((limit) => COMMANDS.map((args) => [limit, args]));

  test.each(cases)("%s: %j", async (limit, args) => {
    const { stdout: whole } = await inet(args);
    const script = `${LIMITS[limit]} && head -c $2 /dev/zero >"$0/out" && skip=$2 && shift 2 &&
      { "$@" >>"$0/out"; status=$?; tail -c +$((skip + 1)) "$0/out"; exit $status; }`;
    const shares = [0, 0.3, 0.77].map((share) => Math.floor(share * whole.length));
    for (const room of [...shares, whole.length - 1, whole.length]) {
      const filler = 4096 - (room % 4096);
      const shell = ["sh", "-c", script, folder, `${room}`, `${filler}`];
      const result = await run("unshare", ["-rm", ...shell, process.execPath, INET, ...args]);
      expect(result, `${room} bytes`).toEqual({
        stdout: whole.slice(0, room),
        stderr: room < whole.length ? expect.stringMatching(/cannot write.*(ENOSPC|EFBIG)/) : "",
        status: room < whole.length ? (args[1] === "grep" ? 2 : 1) : 0,
      });
    }
  });
});
