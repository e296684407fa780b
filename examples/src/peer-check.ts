// peer-check.c, line by line. `getnameinfo` here already ignores a name that is an address, so this
// version says "no name" where the C one says "forged name".
import { AI_NUMERICHOST, getaddrinfo, SOCK_DGRAM } from "@inet/addrinfo";
import {
  EAI_AGAIN,
  getnameinfo,
  isNameInfoError,
  NI_MAXHOST,
  NI_NAMEREQD,
  NI_NUMERICHOST,
} from "@inet/nameinfo";

/** Turns a rejection back into C's return code. */
function errnoOf(error: unknown): number {
  if (isNameInfoError(error)) return error.errno;
  throw error;
}

async function check(text: string): Promise<void> {
  const numeric = { flags: AI_NUMERICHOST, socktype: SOCK_DGRAM };
  const sizes = { hostlen: NI_MAXHOST, servlen: 0 };
  const peer = await getaddrinfo(text, "0", numeric).catch(errnoOf);
  if (typeof peer === "number") {
    console.log(`${text}: not an address`);
    return;
  }
  const result = await getnameinfo(peer[0], NI_NAMEREQD, sizes).catch(errnoOf);
  if (typeof result === "number") {
    const { host } = await getnameinfo(peer[0], NI_NUMERICHOST, sizes);
    console.log(`${host}: ${result === EAI_AGAIN ? "try again" : "no name"}`);
  } else if (Array.isArray(await getaddrinfo(result.host, "0", numeric).catch(errnoOf))) {
    console.log(`${text}: forged name`);
  } else {
    console.log(`${text}: ${result.host}`);
  }
}

for (const text of process.argv.slice(2)) await check(text);
