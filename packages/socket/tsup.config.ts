import library from "../../tsup.config.js";

// The shim gives the CommonJS build an `import.meta.url`, from which koffi is loaded on first use.
export default { ...library, shims: true };
