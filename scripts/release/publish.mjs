// Publishes to an organisation's own registry each version that it lacks. There is no default registry.
import { build, filtersFor, main, pnpm, Refusal, readPackages } from "../workspace.mjs";
import { readUnreleased } from "./changed.mjs";

await main("publish-to", async () => {
  const [url, ...rest] = process.argv.slice(2);
  if (!/^https?:\/\/\S+$/.test(url) || rest.length > 0)
    throw new Refusal("give the URL of your registry, and nothing else");
  const unreleased = [...(await readUnreleased())];
  if (unreleased.length > 0)
    throw new Refusal(
      `check out a release: there are unreleased changes in ${unreleased.join(", ")}`,
    );
  // A registry that the settings name for the scope wins over --registry.
  const scoped = /^https?:\S+/m.exec(pnpm("config", "get", "@inet:registry"))?.[0] ?? url;
  if (scoped.replace(/\/$/, "") !== url.replace(/\/$/, ""))
    throw new Refusal(`your npm settings send @inet to ${scoped}; change @inet:registry there`);
  const names = [...readPackages().keys()];
  build(names);
  process.stdout.write(
    pnpm(...filtersFor(names), "publish", "--no-git-checks", `--registry=${url}`),
  );
});
