import { compileKernel } from "../../scripts/kernel.mjs";

/** Keeps the WebAssembly kernel of @inet/bulk up to date: before the first run, and at each rerun. */
export default async function setup(project) {
  project.onTestsRerun(compileKernel);
  await compileKernel();
}
