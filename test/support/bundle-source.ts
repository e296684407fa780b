import { bundleSource } from "../../scripts/bundle.mjs";

/** Bundles the command for the tests that run it: before the first run, and at each rerun. */
export default async function setup(project) {
  const bundle = () => bundleSource("cli", "inet");
  project.onTestsRerun(bundle);
  await bundle();
}
