import { formatCidr } from "@inet/cidr";
import { type Endpoint, formatEndpoint } from "@inet/presentation";
import { type Command, Option } from "commander";
import { type Consumer, refuse } from "../list/entry.js";
import { addListOptions, fileOption } from "../list/options.js";
import { addFilterOptions, type FilterOptions, inputsOf, loadFilter } from "../list/prefix-list.js";
import { type IsWanted, printAddresses } from "../list/print-addresses.js";
import { consumeList } from "../list/read.js";
import { toJson } from "../terminal/escape.js";
import { print } from "../terminal/output.js";
import { endLikeGrep, useGrepStatuses } from "../terminal/status.js";

type Options = FilterOptions & { invert?: boolean; json?: boolean; quiet?: boolean };

async function run(texts: string[], given: Options): Promise<void> {
  const options = { ...given, hasTwoInputs: true };
  const { invert = false, json, quiet = false } = options;
  if (quiet) useGrepStatuses();
  const set = (await loadFilter(options, inputsOf(texts, options), "matched")).toSet();
  let hasMatched = false;
  const isPrinted = (isInList: boolean): boolean => {
    hasMatched ||= isInList !== invert;
    return isInList !== invert && !quiet;
  };
  const consumer: Consumer<Endpoint> = {
    take(endpoint, { number: line, text: input }) {
      if (!isPrinted(set.has(endpoint.address))) return;
      const canonical = formatEndpoint(endpoint);
      const found = json ? set.match(endpoint.address) : null;
      print(
        json ? toJson({ line, input, canonical, match: found && formatCidr(found) }) : canonical,
      );
    },
    refuse,
  };
  const isWanted: IsWanted =
    quiet || invert ? (bytes, at) => isPrinted(set.hasAt(bytes, at)) : set.hasAt;
  if (!json) consumer.takeAddresses = (...lines) => printAddresses(...lines, isWanted);
  await consumeList(texts, { kind: "addresses", options, consumer }, () => quiet && hasMatched);
  if (quiet) endLikeGrep(hasMatched, quiet);
}

export function addCidrMatch(cidr: Command): void {
  const match = cidr
    .command("match")
    .description("print the addresses that are in a list of prefixes")
    .argument("[text...]", "addresses or endpoints (default: read standard input)")
    .addOption(fileOption());
  addListOptions(addFilterOptions(match))
    .option("-v, --invert", "print the addresses that are not in the list")
    .addOption(
      new Option(
        "-q, --quiet",
        "print nothing; exit 0 on the first match, 1 if there is none, 2 on error",
      ).conflicts("json"),
    )
    .option("--json", "print JSON Lines")
    .action(run);
}
