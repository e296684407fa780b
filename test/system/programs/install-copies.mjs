// Makes a resolver for each `{ copy, options, installs }`, where `copy` is a path of the package.
// Prints what `dns.lookup` and then each resolver give for both.test, and whether the undos work.
import dns from "node:dns";
import { promisify } from "node:util";

const functions = () => [dns.lookup, dns.promises.lookup];
const original = functions();
const [resolvers, undos] = [[], []];
for (const { copy, options, installs } of JSON.parse(process.argv[2])) {
  const module = await import(copy);
  const resolver = (module.default ?? module).createAddrResolver(options);
  resolvers.push(resolver);
  if (installs) undos.push(resolver.install());
}
const found = await Promise.all(
  [dns, ...resolvers].map(({ lookup }) =>
    promisify(lookup)("both.test").then(
      ({ address }) => address,
      ({ message }) => message,
    ),
  ),
);
// The first to be installed is undone first, which is the harder order.
for (const undo of undos) undo();
console.log(
  JSON.stringify({ found, isRestored: functions().every((one, i) => one === original[i]) }),
);
