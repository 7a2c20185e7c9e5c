import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import type { Workspace } from "../../www/state/workspace.ts";
import { readWorkspace, Unreadable, writeWorkspace } from "../../www/storage/format.ts";
import { MAX_LINK_LENGTH, MAX_UNPACKED, readLink, writeLink } from "../../www/storage/link.ts";
import { readWorkspaceFile } from "../../www/storage/workspace-file.ts";

const work: Workspace = {
  name: "Week 3",
  grammar: "S -> S S [0.4] | '猫' [0.3] | 'שלום' [0.3]\n",
  lexicon: "",
  sentence: "猫 שלום 猫",
  options: {},
  tab: "steps",
  step: 7,
  layout: "matrix",
  tools: { tests: "猫\n" },
};

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
const pack = (plain: string | Buffer) => `v1=${deflateSync(plain).toString("base64url")}`;
const link = (await writeLink(work)) ?? "";

function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

test("a link holds the whole workspace", async () => {
  assert.match(link, /^v1=[\w-]+$/);
  assert.deepEqual(await readLink(link), work);
});

test("links and files of version 1 still open", async () => {
  assert.deepEqual(await readLink(fixture("link-v1.txt")), work);
  assert.deepEqual(readWorkspace(fixture("workspace-v1.bitgrove.json")), work);
});

test("a link survives mail: wrapping, escaping and trailing punctuation", async () => {
  const wrapped = `${link.slice(0, 40)}%0D%0A${link.slice(40)}`;
  for (const mangled of [wrapped, link.replace("=", "%3D"), `${link}).`]) {
    assert.deepEqual(await readLink(mangled), work);
  }
});

test("every link that is cut short is refused", async () => {
  for (let length = 0; length < link.length; length++) {
    await assert.rejects(readLink(link.slice(0, length)), /cut short/);
  }
});

test("a newer version is named as such", async () => {
  await assert.rejects(readLink("v2=AAAA"), /newer/);
  assert.throws(() => readWorkspace(`{"format":"bitgrove workspace","version":2}`), /newer/);
});

test("a small link that unpacks past the limit is refused by name", async () => {
  await assert.rejects(readLink(pack(Buffer.alloc(20 * MAX_UNPACKED, " "))), /limit of 2 MB/);
  await assert.rejects(readLink(`v1=${"A".repeat(MAX_LINK_LENGTH + 1)}`), /limit of 64,000/);
});

test("work that could not be read back gets no link", async () => {
  const random = seeded(1);
  const noise = Array.from({ length: 30_000 }, () => random(2 ** 30).toString(36)).join(" ");
  assert.equal(await writeLink({ ...work, grammar: noise }), undefined);
  assert.equal(await writeLink({ ...work, grammar: " ".repeat(MAX_UNPACKED) }), undefined);
});

test("a field of the wrong type is named", () => {
  const nested = `{"a":${"[".repeat(5000)}${"]".repeat(5000)}}`;
  const faults = { grammar: "1", step: "-1", layout: `"x"`, tools: `{"a":1}`, options: nested };
  for (const [key, value] of Object.entries(faults)) {
    const text = `{"format":"bitgrove workspace","version":1,"${key}":${value}}`;
    assert.throws(() => readWorkspace(text), new RegExp(key));
  }
});

test("a workspace file is known by its text, with a byte order mark or CRLF too", async () => {
  const text = `\ufeff${writeWorkspace(work, 2).replaceAll("\n", "\r\n")}`;
  assert.deepEqual(await readWorkspaceFile([new File([text], "download.txt")]), work);
  assert.equal(await readWorkspaceFile([new File([work.grammar], "g.cfg")]), undefined);
  const latin1 = Buffer.from(writeWorkspace({ grammar: "S -> 'é'" }), "latin1");
  await assert.rejects(readWorkspaceFile([new File([latin1], "a.json")]), /UTF-8/);
});

test("fuzz: a mutated link opens unchanged or is refused", async () => {
  const random = seeded(2);
  const pieces = [...`{}[]",:\\-_=%A0 \u0000é`, "null", "1e999", `"__proto__":`, "\\ud800", "[[[["];
  const mutate = (text: string) => {
    const at = random(text.length);
    const copied = text.slice(random(text.length)).slice(0, random(20));
    return (
      text.slice(0, at) +
      (random(3) ? pieces[random(pieces.length)] : copied) +
      text.slice(at + random(4))
    );
  };
  const open = (fragment: string) =>
    readLink(fragment).catch((error) =>
      assert.ok(error instanceof Unreadable, `${fragment}: ${error}`),
    );

  const end = Date.now() + 1000 * Number(process.env.BITGROVE_FUZZ_SECONDS ?? 0);
  for (let round = 0; round < 300 || Date.now() < end; round++) {
    const damaged = await open(mutate(link));
    if (damaged) assert.deepEqual(damaged, work);
    // Past the checksum: a well-packed link with anything inside.
    const odd = await open(pack(mutate(mutate(writeWorkspace(work)))));
    if (odd) assert.deepEqual(Object.keys(odd), Object.keys(work));
  }
});
