declare module "ip2buf" {
  const ip2buf: Record<"pton4" | "pton6", (text: string) => Buffer>;
  export default ip2buf;
}
