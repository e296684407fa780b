import { type Grammar, indexAsWritten, refang } from "./grammar.js";

/** Host names. Whether one exists is the resolver's to say; this only tells a name from prose. */
export const names: Grammar<{ name: string }> = {
  noun: "name",
  read(text, strictness) {
    const name = strictness === "file" ? refang(text) : text;
    const index = name.search(/[^\p{L}\p{N}\p{M}_.:%。-]|:$/u);
    if (index >= 0 && !name.endsWith("::"))
      return {
        reason: "a host name has only letters, digits, dots, dashes and underscores",
        index: indexAsWritten(text, name, index),
      };
    return /[\p{L}\p{N}:]/u.test(name) ? { name } : { reason: "a host name is missing", index: 0 };
  },
  // Any word could be a host, so a title is known by having several, and no dot in the first.
  isTitle: ([first, ...others]) => others.length > 0 && !/[.:]|^localhost$/.test(first),
};
