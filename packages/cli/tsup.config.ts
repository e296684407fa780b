import library from "../../tsup.config.js";

export default { ...library, entry: ["src/inet.ts"], format: ["esm"], splitting: true, dts: false };
