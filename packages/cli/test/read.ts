import { CaptureReader } from "../src/capture/reader";
import { BadInput } from "../src/terminal/status";

/** The frames of a capture that comes in pieces of this size, and why it is refused if it is. */
export function readCapture(file, size) {
  const frames = [];
  const reader = new CaptureReader((frame) =>
    frames.push({ ...frame, bytes: frame.bytes.slice() }),
  );
  try {
    for (let at = 0; at < file.length; at += size) reader.read(file.subarray(at, at + size));
    reader.end();
    return { frames };
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    return { frames, error: error.message };
  }
}
