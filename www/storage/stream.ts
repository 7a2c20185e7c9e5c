/** All of a stream's bytes, or undefined as soon as there are more than `limit`. */
export async function readUpTo(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  limit: number,
): Promise<Blob | undefined> {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > limit) return void reader.cancel().catch(() => {});
    chunks.push(next.value);
  }
  return new Blob(chunks);
}
