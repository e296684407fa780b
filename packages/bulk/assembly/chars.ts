import { Char } from "./vectors";

export function is(at: usize, char: i32): bool {
  return load<u8>(at) === char;
}

export function isDigit(at: usize): bool {
  return <u32>load<u8>(at) - Char.Zero < 10;
}

export function isLetter(at: usize): bool {
  return (<u32>load<u8>(at) | 0x20) - Char.LowerA < 26;
}

export function isHexDigit(at: usize): bool {
  return isDigit(at) || (<u32>load<u8>(at) | 0x20) - Char.LowerA < 6;
}
