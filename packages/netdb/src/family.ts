import { AF_INET, AF_INET6 } from "@inet/bytes";

/** Turns Node's families, 4 and 6, into `AF_INET` and `AF_INET6`. Any other number stays as it is. */
export function toFamily(family: number): number {
  return family === 4 ? AF_INET : family === 6 ? AF_INET6 : family;
}
