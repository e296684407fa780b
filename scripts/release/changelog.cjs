// How Changesets words a changelog: the summaries as they are written, with no commit hashes.

/** @type {(changeset: { summary: string }) => Promise<string>} */
exports.getReleaseLine = async ({ summary }) => {
  const text = summary.trim();
  return text.startsWith("- ") ? text : `- ${text.replace(/\n(?=.)/g, "\n  ")}`;
};

/**
 * A new version of a dependency is no news, but for @inet/netdb, which does the work of the two
 * packages that pin it and may be all that has changed in them.
 *
 * @type {(changesets: unknown, updated: { name: string, newVersion: string }[]) => Promise<string>}
 */
exports.getDependencyReleaseLine = async (_, updated) => {
  const netdb = updated.find(({ name }) => name === "@inet/netdb");
  return netdb ? `- Uses @inet/netdb ${netdb.newVersion}.` : "";
};
