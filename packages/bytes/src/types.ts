/**
 * A `Uint8Array` that `new Blob([bytes])` and `crypto.subtle` accept. Since TypeScript 5.7 they
 * refuse a plain `Uint8Array`, whose buffer might be shared between threads. Any `Uint8Array` can
 * still be assigned to this type, in every version of TypeScript.
 */
// biome-ignore lint/suspicious/noExplicitAny: `ArrayBuffer` here would refuse such an assignment
export type Bytes = Uint8Array & { readonly buffer: any };
