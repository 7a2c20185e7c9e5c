// Routes dropped treebanks to the lab. The engine reads them; this only tells them from grammars.

const HEAD_BYTES = 8192;
/** A line that opens two brackets, perhaps with a line break between them. */
const TREE = /^[ \t]*\((?!\*)\s*[^\s()]*\s*\(/m;
const GRAMMAR = /%bitgrove|^[^#;%*\n]*(->|::=|→|[=:]\s*$)/m;

async function isTreebank(file: File): Promise<boolean> {
  // Without its zero bytes and byte order mark, UTF-16 looks enough like UTF-8.
  const head = (await file.slice(0, HEAD_BYTES).text())
    .replaceAll("\0", "")
    .replace(/^\ufffd+/, "");
  const start = head.search(TREE);
  return start >= 0 && !GRAMMAR.test(head.slice(0, start));
}

export async function takeTreebanks(files: File[]): Promise<boolean> {
  if (!(await Promise.all(files.map(isTreebank))).includes(true)) return false;
  void (await import("./jobs.ts")).openTreebank(files);
  return true;
}
