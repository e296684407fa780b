import { concatBytes, decodeLine } from "@inet/bytes";
import { Extractor } from "../extract/extractor.js";
import { isEntry, type Job } from "../job.js";
import { isDelegated } from "../layout/delegated.js";
import { contentOf } from "../text/fields.js";
import type { ListReader } from "../types.js";
import { Blocks, MAX_LINE_BYTES } from "./lines.js";
import { RowReader } from "./rows.js";

/** Extracts from free text, unless its first line indicates a layout that is read row by row. */
export function extractOrRows(job: Job): ListReader {
  const held: Uint8Array[] = [];
  let reader: ListReader | undefined;
  let first = "";
  let size = 0;
  const lines = new Blocks((block) => {
    const texts = block && !first ? decodeLine(block).split(/[\r\n]/) : [];
    first ||= texts.find(contentOf) ?? "";
  });

  function decide(): ListReader {
    const isPlain = job.options.keepsPlain && isEntry(job.read(contentOf(first)));
    const hasRows = isPlain || (job.hasNetworks && isDelegated(first));
    reader = hasRows ? new RowReader(job) : new Extractor(job);
    reader.write(concatBytes(held.splice(0)));
    return reader;
  }

  return {
    write(chunk): void {
      if (reader) return void reader.write(chunk);
      held.push(concatBytes([chunk]));
      lines.write(chunk.subarray(0, MAX_LINE_BYTES - size));
      size += chunk.length;
      if (first || size > MAX_LINE_BYTES) decide();
    },
    end(): boolean {
      lines.end();
      return (reader ?? decide()).end();
    },
  };
}
