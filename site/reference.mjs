import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Application, Comment, Converter, OptionDefaults, PageEvent } from "typedoc";
import { packageFolders } from "../scripts/workspace.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** These have no exports of their own, or none for users. */
const LEFT_OUT = ["all", "cli", "netdb"];

/** TypeDoc copies a navigation link to every page as it is, so the path is adjusted afterwards. */
const PLAYGROUND = "../index.html#playground";

const PLUMBING =
  "Plumbing: the @inet packages share this helper. It keeps working, but programs seldom need it.";

/** @param {import("typedoc").Comment | undefined} comment */
function markPlumbing(comment) {
  if (comment?.getTag("@group")?.content[0].text === "Plumbing")
    comment.summary.push({ kind: "text", text: `\n\n*${PLUMBING}*` });
}

/**
 * Makes the API reference from the doc comments.
 *
 * @param {string} out The folder to write.
 * @param {string} root The checkout to read.
 * @returns {Promise<boolean>} False if an export has no comment, or TypeDoc has another complaint.
 */
export async function buildReference(out, root = ROOT) {
  const folders = packageFolders(root).filter((name) => !LEFT_OUT.includes(name));
  const app = await Application.bootstrap({
    name: "@inet",
    entryPoints: folders.map((name) => `${root}packages/${name}/src/index.ts`),
    tsconfig: `${root}tsconfig.json`,
    skipErrorChecking: true,
    readme: `${ROOT}site/reference.md`,
    navigationLinks: { Playground: PLAYGROUND },
    navigation: { includeFolders: false, compactFolders: false },
    groupOrder: ["Functions", "Classes", "*", "Plumbing"],
    disableSources: true,
    excludeExternals: true,
    hideGenerator: true,
    blockTags: [...OptionDefaults.blockTags, "@ts-ignore"],
    excludeTags: ["@ts-ignore"],
    validation: { notDocumented: true, notExported: false },
    packagesRequiringDocumentation: folders.map((name) => `@inet/${name}`),
    requiredToBeDocumented: ["Function", "Variable", "TypeAlias", "Interface", "Class", "Method"],
    logLevel: "Warn",
  });
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children ?? []) {
      const manifest = `${root}packages/${module.name.split("/")[0]}/package.json`;
      const { name, description } = JSON.parse(readFileSync(manifest, "utf8"));
      module.name = name;
      module.comment = new Comment([{ kind: "text", text: `${description}.` }]);
      // This sets its plumbing apart in the side bar too.
      if (name === "@inet/bytes") module.comment.modifierTags.add("@showGroups");
    }
    for (const { comment } of Object.values(project.reflections)) markPlumbing(comment);
  });
  app.renderer.on(PageEvent.END, (page) => {
    page.contents = page.contents?.replaceAll(
      PLAYGROUND,
      `${"../".repeat(page.url.split("/").length)}index.html`,
    );
  });
  const project = await app.convert();
  if (!project) return false;
  app.validate(project);
  if (app.logger.hasErrors() || app.logger.hasWarnings()) return false;
  await app.generateDocs(project, out);
  return true;
}
