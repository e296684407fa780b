import * as inet from "@inet/all";
import { expect, test } from "vitest";
import { hex } from "../support/bytes";
import { jsonLines, ROOT, succeed } from "../support/cli";
import { scratchFolder } from "../support/files";
import { randomMessages } from "../support/headers";
import { command, describeWith, glibc } from "../support/needs";
import { seeded } from "../support/random";

function walk(control) {
  const [found, head] = [[], {}];
  for (let one = inet.CMSG_FIRSTHDR(control); one; one = inet.CMSG_NXTHDR(control, one)) {
    inet.readCmsghdr(one, 0, head);
    found.push([one.byteOffset, head.level, head.type]);
  }
  return found;
}

describeWith([glibc, command("gcc")], "control messages, against glibc's macros", () => {
  const { folder } = scratchFolder();

  test("the constants, the sizes, and 5,000 sound, damaged and cut buffers", async () => {
    const random = seeded(2292);
    const buffers = Array.from({ length: 5000 }, (_, i) => {
      const control = inet.buildControl(randomMessages(random));
      if (i % 2) control[8 * random(control.length / 8) + random(2) * random(8)] = random(60);
      return i % 3 ? control : control.subarray(0, random(control.length));
    });
    await succeed("gcc", ["-o", `${folder}/cmsg`, `${ROOT}test/system/programs/cmsg.c`]);
    const input = buffers.map((control) => `${hex(control)}\n`).join("");
    const [{ sizes, ...constants }, ...walks] = jsonLines(
      await succeed(`${folder}/cmsg`, [], { input }),
    );
    expect({ ...inet }).toMatchObject(constants);
    expect(sizes.map((_, n) => [inet.CMSG_LEN(n), inet.CMSG_SPACE(n)])).toEqual(sizes);
    expect(buffers.map(walk)).toEqual(walks);
  });
});
