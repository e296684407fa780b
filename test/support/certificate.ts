import { readFileSync } from "node:fs";
import { succeed } from "./cli";

/** A new self-signed certificate for 127.0.0.1 and web.test. It needs openssl. */
export async function certificate(folder) {
  const [keyFile, file] = [`${folder}/key.pem`, `${folder}/cert.pem`];
  const key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes".split(" ");
  const names = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1,DNS:web.test"];
  await succeed("openssl", ["req", "-x509", ...key, ...names, "-keyout", keyFile, "-out", file]);
  return { key: readFileSync(keyFile), cert: readFileSync(file), file };
}
