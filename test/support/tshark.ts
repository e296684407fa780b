import { succeed } from "./cli";

/** tshark's values of `fields` for each packet of a capture file, lists joined by commas. */
export async function dissect(file, fields, ...settings) {
  const options = fields.flatMap((field) => ["-e", field]);
  const output = await succeed("tshark", [
    "-n",
    "-r",
    file,
    "-T",
    "fields",
    ...settings,
    ...options,
  ]);
  const toRow = (line) =>
    Object.fromEntries(line.split("\t").map((value, i) => [fields[i], value]));
  return output.replace(/\n$/, "").split("\n").map(toRow);
}
