/** The compiled kernel, in base 64. scripts/kernel.mjs writes this module from `assembly/`. */
export const KERNEL: string;
