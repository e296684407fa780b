import { escapeControls } from "../words.js";
import { element } from "./element.js";

/** Colours strings, comments and keywords. */
export function viewCode(code: string): (Node | string)[] {
  const classOf = (token: string): string =>
    token[0] === '"' ? "string" : token[0] === "/" ? "comment" : "keyword";
  return code
    .split(
      /("[^"\\]*(?:\\.[^"\\]*)*"|\/\/ .*|\b(?:import|export|from|declare|const|if|throw|new|for|await|of)\b)/,
    )
    .map((token, i) => (i % 2 ? element("span", classOf(token), escapeControls(token)) : token));
}
