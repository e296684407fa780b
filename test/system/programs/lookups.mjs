// Prints the addresses, or the error code, that a module's `lookup` gives for each name.
import { promisify } from "node:util";

const [module, ...names] = process.argv.slice(2);
const lookup = promisify((await import(module)).lookup);
const outcomes = names.map((name) =>
  lookup(name, { all: true }).then(
    (found) => found.map(({ address }) => address),
    ({ code }) => code,
  ),
);
console.log(JSON.stringify(await Promise.all(outcomes)));
