// A workspace as an address's fragment: `v1=`, then its stored form in zlib and base64url.
// zlib's checksum is what tells a damaged link from a different grammar.

import type { Workspace } from "../state/workspace.ts";
import { readWorkspace, Unreadable, writeWorkspace } from "./format.ts";
import { readUpTo } from "./stream.ts";

/** Characters in a link's fragment. Mail and course software cut longer addresses. */
export const MAX_LINK_LENGTH = 64_000;
/** Bytes that a link may unpack to. */
export const MAX_UNPACKED = 2_000_000;
const DAMAGED = "it is damaged or cut short; ask for it again, and copy all of it";

/** The fragment without its `#`, or undefined if the work is too large for a link. */
export async function writeLink(work: Partial<Workspace>): Promise<string | undefined> {
  const plain = new Blob([writeWorkspace(work)]);
  if (plain.size > MAX_UNPACKED) return undefined;
  const packing = plain.stream().pipeThrough(new CompressionStream("deflate"));
  const packed = await readUpTo(packing, ((MAX_LINK_LENGTH - 4) / 4) * 3);
  return packed && `v1=${toBase64Url(new Uint8Array(await packed.arrayBuffer()))}`;
}

export async function readLink(fragment: string): Promise<Workspace> {
  // Mail and chat programs wrap long addresses, escape `=`, and take in the punctuation after them.
  const tidy = fragment.replace(/%0[9AD]|%20|\s/gi, "").replace(/%3D/i, "=");
  const [, version, data = ""] = /^v(\d+)=([\w-]*)/.exec(tidy) ?? [];
  if (Number(version) > 1) {
    throw new Unreadable("it comes from a newer Bitgrove; reload the page to update");
  }
  if (version !== "1") throw new Unreadable(DAMAGED);
  if (data.length > MAX_LINK_LENGTH) {
    throw new Unreadable("it is longer than the limit of 64,000 characters");
  }
  const plain = await unpack(data).catch(() => {
    throw new Unreadable(DAMAGED);
  });
  if (!plain) throw new Unreadable("it unpacks to more than the limit of 2 MB");
  return readWorkspace(await plain.text());
}

async function unpack(data: string): Promise<Blob | undefined> {
  const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  return readUpTo(packed.stream().pipeThrough(new DecompressionStream("deflate")), MAX_UNPACKED);
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
