import { random } from "./inputs.js";

const PATHS: string[] = [
  "/",
  "/index.html",
  "/api/v2/items?page=3&sort=name",
  "/static/app.4f9c2a.js",
  "/login",
];
const AGENTS: string[] = [
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36",
  "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 Version/17.5 Mobile/15E148 Safari/604.1",
  "curl/8.5.0",
];

export function pick<Item>(items: Item[]): Item {
  return items[random(items.length)];
}

/** Lines of a web server's log in the combined format. One client in ten has IPv6. */
export function accessLog(ipv4: string[], ipv6: string[], lines: number): Buffer {
  const line = (): string => {
    const time = `20/Dec/2026:${10 + random(14)}:${10 + random(50)}:${10 + random(50)} +0000`;
    const request = `"GET ${pick(PATHS)} HTTP/1.1" ${pick([200, 200, 304, 404])} ${random(90_000)}`;
    return `${pick(random(10) ? ipv4 : ipv6)} - - [${time}] ${request} "https://www.example.com/" "${pick(AGENTS)}"\n`;
  };
  return Buffer.from(Array.from({ length: lines }, line).join(""));
}
