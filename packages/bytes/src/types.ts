// biome-ignore-all lint/suspicious/noExplicitAny: `ArrayBuffer` would refuse a plain `Uint8Array`
// biome-ignore-all lint/suspicious/noTsIgnore: only a compiler before 5.7 has an error here

/**
 * A `Uint8Array` that `new Blob([bytes])` and `crypto.subtle` accept. Since TypeScript 5.7 they
 * reject a plain `Uint8Array`, whose buffer might be shared between threads. Any `Uint8Array` can
 * still be assigned to this type. An older compiler sees a plain `Uint8Array`.
 *
 * @ts-ignore */
export type Bytes =
  Uint8Array extends ReturnType<typeof Uint8Array.of> ? Uint8Array : Uint8Array<any>;
