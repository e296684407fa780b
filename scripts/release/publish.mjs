// Publishes to an organisation's own registry each version that it lacks. There is no default registry.
import {
  build,
  filtersFor,
  main,
  pnpm,
  Refusal,
  readPackages,
  readUnreleased,
} from "../workspace.mjs";

await main("publish-to", async () => {
  const [url, ...rest] = process.argv.slice(2);
  if (!/^https?:\/\/\S+$/.test(url) || rest.length > 0)
    throw new Refusal("give the URL of your registry, and nothing else");
  const unreleased = [...(await readUnreleased())];
  if (unreleased.length > 0)
    throw new Refusal(`check out a release: changesets are waiting for ${unreleased.join(", ")}`);
  const names = [...readPackages().keys()];
  build(names);
  // A registry that the user's settings name for the scope would win over --registry.
  const target = [`--registry=${url}`, `--config.@inet:registry=${url}`];
  process.stdout.write(pnpm(...filtersFor(names), "publish", "--no-git-checks", ...target));
});
