// A link's fragment is "v1." and then a snapshot: JSON, in UTF-8, compressed by zlib, in base64url.
// zlib's checksum is what tells a damaged link from another program.
import { readSnapshot, type Snapshot } from "./snapshot";

const VERSION = 1;
/** Twice the largest source, for JSON's escapes. It keeps a small link from unpacking without end. */
const MAX_BYTES = 32 << 20;
/** A decompressor unpacks all that it is handed before we can count it, so it is handed little. */
const CHUNK_BYTES = 4096;
const DAMAGED = "This link is damaged, or was cut short when it was copied.";

/** Returns the fragment, without "#", that holds a snapshot. */
export async function writeLink(snapshot: Snapshot): Promise<string> {
  const json = new Blob([JSON.stringify(snapshot)]);
  if (json.size > MAX_BYTES) throw new Error("The program is too large for a link: the limit is 32 MiB.");
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return `v${VERSION}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Reads a fragment, without "#". The message of any error is a sentence for the user. */
export async function readLink(fragment: string): Promise<Snapshot> {
  // Mail and chat programs fold long links, and take the sentence's punctuation for a part of them.
  const tidied = fragment.replace(/\s|%20|%0A|%0D/gi, "");
  const [, version, payload = ""] = /^v(\d{1,6})\.([\w-]*)/.exec(tidied) ?? [];
  if (Number(version) > VERSION) {
    throw new Error(`This link has format ${Number(version)}, and needs a newer release of the playground.`);
  }
  if (Number(version) !== VERSION) throw new Error(DAMAGED);
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = await unpack(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
    return readSnapshot(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)));
  } catch (cause) {
    throw cause instanceof TooLarge ? cause : new Error(DAMAGED, { cause });
  }
}

class TooLarge extends Error {}

async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  let offset = 0;
  const chunks = new ReadableStream<BufferSource>({
    pull(stream) {
      if (offset >= packed.length) return stream.close();
      stream.enqueue(packed.subarray(offset, offset + CHUNK_BYTES));
      offset += CHUNK_BYTES;
    },
  });
  const reader = chunks.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; size <= MAX_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts).arrayBuffer();
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw new TooLarge("This link holds too much: the limit is 32 MiB.");
}
