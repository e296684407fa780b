import { AF_INET, AF_INET6 } from "@inet/bytes";

/** Node and the parsers call the families 4 and 6, which C has no use for. Any other number stays. */
export function toFamily(family: number): number {
  return family === 4 ? AF_INET : family === 6 ? AF_INET6 : family;
}
