// How Changesets words a changelog: the summaries as they are written, with no commit hashes.

/** @type {(changeset: { summary: string }) => Promise<string>} */
exports.getReleaseLine = async ({ summary }) => {
  const text = summary.trim();
  return text.startsWith("- ") ? text : `- ${text.replace(/\n(?=.)/g, "\n  ")}`;
};

/**
 * A new version of a dependency is not news, except for @inet/netdb. It does the work of the two
 * packages that pin it, and their users never see its own changelog.
 *
 * @typedef {{ summary: string, releases: { name: string }[] }} Changeset
 * @type {(changesets: Changeset[], updated: { name: string, newVersion: string }[]) => Promise<string>}
 */
exports.getDependencyReleaseLine = async (changesets, updated) => {
  const isNetdb = (/** @type {{ name: string }} */ { name }) => name === "@inet/netdb";
  const netdb = updated.find(isNetdb);
  if (!netdb) return "";
  const summaries = changesets
    .filter(({ releases }) => releases.some(isNetdb))
    .map(({ summary }) => summary.trim());
  return exports.getReleaseLine({
    summary: `Uses @inet/netdb ${netdb.newVersion}. ${summaries.join(" ")}`,
  });
};
