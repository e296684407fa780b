import library from "../tsup.config.js";

export default {
  ...library,
  entry: ["src/main.ts", "src/{suites,programs}/*.ts"],
  format: ["esm"],
  tsconfig: "../tsconfig.base.json",
  dts: false,
};
