import { formatCidr, mergeCidrs, parseCidr, subtractCidrs } from "@inet/cidr";
import { expect, test } from "vitest";
import { ROOT, succeed } from "../support/cli";
import { command, dataLines, describeWith, testData } from "../support/needs";

describeWith([testData, command("python3")], "real prefixes, against Python's ipaddress", () => {
  test("merge and subtract", async () => {
    const cidrs = dataLines("addresses/real-cidr.txt");
    // Holes of the same size, wider and narrower.
    const excluded = cidrs
      .filter((_, i) => i % 7 === 0)
      .map(parseCidr)
      .map(({ address, prefix }, i) =>
        formatCidr({ address, prefix: Math.min(8 * address.length, prefix - 1 + (i % 5)) }),
      );
    const input = JSON.stringify({ cidrs, excluded });
    const python = JSON.parse(
      await succeed("python3", [`${ROOT}test/system/programs/prefixes.py`], { input }),
    );
    expect(python.subtracted.length).toBeGreaterThan(1000);
    expect(mergeCidrs(cidrs).map(formatCidr)).toEqual(python.merged);
    expect(subtractCidrs(cidrs, excluded).map(formatCidr)).toEqual(python.subtracted);
  });
});
