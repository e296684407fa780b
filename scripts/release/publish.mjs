// Publishes to an organisation's own registry each version that it lacks. There is no default registry.
import {
  build,
  filtersFor,
  main,
  pnpm,
  Refusal,
  readArguments,
  readPackages,
} from "../workspace.mjs";
import { readUnreleased } from "./changed.mjs";
import { publishRenamed } from "./rename.mjs";

const USAGE = "Usage: pnpm publish-to URL [--scope @NAME]";

await main("publish-to", async () => {
  const { values, positionals } = readArguments({ scope: { type: "string" } }, USAGE);
  const [url, ...rest] = positionals;
  const { scope = "@inet" } = values;
  if (!/^https?:\/\/\S+$/.test(url) || rest.length > 0)
    throw new Refusal(`give the URL of your registry\n${USAGE}`);
  if (!/^@[a-z\d][a-z\d._-]*$/.test(scope))
    throw new Refusal(`"${scope}" is not a valid scope; it must be lowercase, like @acme`);
  const unreleased = [...(await readUnreleased())];
  if (unreleased.length > 0)
    throw new Refusal(
      `check out a release: there are unreleased changes in ${unreleased.join(", ")}`,
    );
  // A registry that the settings name for the scope wins over --registry.
  const scoped = /^https?:\S+/m.exec(pnpm("config", "get", `${scope}:registry`))?.[0] ?? url;
  if (scoped.replace(/\/$/, "") !== url.replace(/\/$/, ""))
    throw new Refusal(
      `your npm settings send ${scope} to ${scoped}; change ${scope}:registry there`,
    );
  if (scope !== "@inet") return publishRenamed(url, scope);
  const names = [...readPackages().keys()];
  build(names);
  process.stdout.write(
    pnpm(...filtersFor(names), "publish", "--no-git-checks", `--registry=${url}`),
  );
});
