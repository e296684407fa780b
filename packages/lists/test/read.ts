import { formatCidr } from "@inet/cidr";
import { createListReader } from "@inet/lists";
import { formatEndpoint } from "@inet/presentation";

const SHOW = {
  prefixes: (cidrs) => cidrs.map(formatCidr).join("+"),
  addresses: formatEndpoint,
  names: ({ name }) => name,
};

/** Writes suggestions as command-line flags, which are shorter. */
const spell = (option, value) => (value ? `--${option} ${value}` : `--${option}`);

/** Each entry is its canonical text, and each refusal `!LINE reason`. With `notes`, a note is `~LINE text`. */
export async function readList(
  kind,
  content,
  { pieces = 1 << 20, notes = false, ...options } = {},
) {
  const seen = [];
  const reader = createListReader(
    kind,
    { take: (value) => seen.push(SHOW[kind](value)) },
    {
      spell,
      ...options,
      onProblem: ({ line, message }) => seen.push(`!${line} ${message}`),
      onNote: ({ line, message }) => notes && seen.push(`~${line} ${message}`),
    },
  );
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += pieces) {
    // The reader must not keep a reference to a chunk.
    const chunk = Uint8Array.from(bytes.subarray(at, at + pieces));
    reader.write(chunk);
    chunk.fill(0x21);
  }
  reader.end();
  return seen;
}
