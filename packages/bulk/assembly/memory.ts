// The kernel's memory. It has a fixed size: the caller feeds the input through it in windows.

/** The bytes of input that one call works on. */
export const WINDOW: i32 = 32768;

/** Bytes on each side of the window that the kernel may look at. No rule looks further. */
export const MARGIN: i32 = 192;

export const INPUT: usize = 16384 + MARGIN;

/** The results. A window has at most one for each of its bytes. */
export const BYTES: usize = INPUT + WINDOW + MARGIN;
export const START: usize = BYTES + 16 * WINDOW;
export const END: usize = START + 4 * WINDOW;
export const FAMILY: usize = END + 4 * WINDOW + 64;

/** For each pattern of dots in an IPv4 address, its row in a table. */
export const QUAD_ROWS: usize = FAMILY + WINDOW;
