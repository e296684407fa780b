import { bundleSource } from "../../scripts/bundle.mjs";

/** Bundles what the unit tests run as child processes: before the first run, and at each rerun. */
export default async function setup(project) {
  const bundle = async () => {
    await bundleSource("cli", "inet");
    await bundleSource("all", "index");
  };
  project.onTestsRerun(bundle);
  await bundle();
}
