import library from "../tsup.config.js";

export default {
  ...library,
  entry: ["src/*.ts"],
  format: ["esm"],
  tsconfig: "../tsconfig.base.json",
  dts: false,
};
