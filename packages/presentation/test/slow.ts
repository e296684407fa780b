// The grammar of RFC 4291 and the rules of RFC 5952, written to be obviously right.

function slowIPv4(text) {
  const parts = text.split(".");
  const isByte = (part) => /^(0|[1-9][0-9]*)$/.test(part) && Number(part) <= 255;
  return parts.length === 4 && parts.every(isByte) ? Uint8Array.from(parts) : null;
}

function slowIPv6(text) {
  const tailAt = text.lastIndexOf(":") + 1;
  const tail = slowIPv4(text.slice(tailAt));
  const tailHex = tail && Buffer.from(tail).toString("hex").replace(/..../, "$&:");
  const halves = (tail ? text.slice(0, tailAt) + tailHex : text).split("::");
  const [left, right = []] = halves.map((half) => (half === "" ? [] : half.split(":")));
  const missing = 8 - left.length - right.length;
  if (halves.length > 2 || (halves.length === 2 ? missing < 1 : missing !== 0)) return null;
  const groups = [...left, ...Array(missing).fill("0"), ...right];
  if (!groups.every((group) => /^[0-9a-fA-F]{1,4}$/.test(group))) return null;
  return Uint8Array.from(Buffer.from(groups.map((g) => g.padStart(4, "0")).join(""), "hex"));
}

export const slowParse = (text) => slowIPv4(text) ?? slowIPv6(text);

export function slowFormat(address) {
  if (address.length === 4) return address.join(".");
  const groups = Array.from({ length: 8 }, (_, i) => Buffer.from(address).readUInt16BE(2 * i));
  const text = `:${groups.map((group) => group.toString(16)).join(":")}:`;
  if (text.startsWith(":0:0:0:0:0:ffff:")) return `::ffff:${address.slice(12).join(".")}`;
  const run = [8, 7, 6, 5, 4, 3, 2].map((n) => `${":0".repeat(n)}:`).find((r) => text.includes(r));
  return (run ? text.replace(run, "::") : text).replace(/^:(?!:)|(?<!:):$/g, "");
}
