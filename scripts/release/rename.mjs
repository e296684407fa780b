// Publishes the packages under another scope: @inet/cidr becomes @acme/inet-cidr. Each manifest lists
// its siblings as npm aliases, so the imports inside stay as they are.
import { repack, withUnpacked } from "../pack.mjs";
import { pnpm, print, Refusal, readPackages, SCOPE, shortName, siblingsOf } from "../workspace.mjs";

function isPublished(/** @type {string} */ spec, /** @type {string} */ url) {
  try {
    return /^\d+\.\d+\.\d+/m.test(
      pnpm("view", spec, "version", "--fetch-retries=0", `--registry=${url}`),
    );
  } catch (error) {
    if (error instanceof Refusal && /\b(?:E|FETCH_)404\b/.test(error.message)) return false;
    throw new Refusal(`cannot ask ${url} for ${spec}\n${/** @type {Error} */ (error).message}`);
  }
}

/** Publishes each version that the registry lacks. Dependencies go first, so a failure leaves nothing broken. */
export function publishRenamed(/** @type {string} */ url, /** @type {string} */ scope) {
  const packages = readPackages();
  const rename = (/** @type {string} */ name) => `${scope}/inet-${shortName(name)}`;
  const specOf = (/** @type {string} */ name) => `${rename(name)}@${packages.get(name)?.version}`;
  /** @type {(name: string) => string[]} */
  const afterDependencies = (name) => [
    ...siblingsOf(packages.get(name) ?? {}).flatMap(([one]) => afterDependencies(one)),
    name,
  ];
  const missing = [...new Set([...packages.keys()].flatMap(afterDependencies))].filter(
    (name) => !isPublished(specOf(name), url),
  );
  if (missing.length === 0) return print("The registry already has every version.");
  withUnpacked(missing, (folderOf) => {
    for (const name of missing) {
      const tarball = repack(folderOf(name), (manifest) => {
        const aliases = Object.entries(manifest.dependencies ?? {}).map(([one, range]) => [
          one,
          one.startsWith(SCOPE) ? `npm:${rename(one)}@${range}` : range,
        ]);
        // The command's bundled libraries would name packages that this registry does not have.
        const fields = { dependencies: Object.fromEntries(aliases), devDependencies: undefined };
        return { ...manifest, name: rename(name), ...fields };
      });
      pnpm("publish", tarball, "--no-git-checks", `--registry=${url}`);
      print(`+ ${specOf(name)}`);
    }
  });
}
