declare module "ip2buf" {
  const ip2buf: Record<"pton4" | "pton6", (text: string) => Buffer>;
  export default ip2buf;
}

declare module "ip-set" {
  export default class IPSet {
    constructor(cidrs: string[]);
    contains(address: string): boolean;
  }
}

declare module "cidr-matcher" {
  export { default } from "ip-set";
}

declare module "longest-prefix-match" {
  export default class LongestPrefixMatch {
    addPrefix(cidr: string, value: object): void;
    getMatch(cidr: string): object[];
  }
}
