// `?grammar=URL`: a grammar or a workspace file that a course hosts.

import { readFiles } from "../shell/files.ts";
import type { Workspace } from "../state/workspace.ts";
import { parameter } from "./address.ts";
import { Unreadable } from "./format.ts";
import { readUpTo } from "./stream.ts";
import { MAX_FILE_BYTES, readWorkspaceFile } from "./workspace-file.ts";

const PATIENCE_MS = 60_000;

export async function readCourseFiles(): Promise<Partial<Workspace>> {
  const addresses = [parameter("grammar"), parameter("lexicon")].flatMap((given) => given || []);
  const files = await Promise.all(addresses.map(fetchFile));
  const work = (await readWorkspaceFile(files)) ?? (await readFiles(files));
  return { ...work, sentence: parameter("sentence") ?? work.sentence };
}

async function fetchFile(given: string): Promise<File> {
  const address = URL.canParse(given, location.href) ? new URL(given, location.href) : undefined;
  if (!address?.protocol.startsWith("http")) throw new Unreadable(`${given} is not a web address`);
  const request = {
    referrerPolicy: "no-referrer",
    signal: AbortSignal.timeout(PATIENCE_MS),
  } as const;
  const response = await fetch(address, request).catch(() => {
    throw new Unreadable(
      `${given} could not be fetched; a file on another site needs https and a server that allows it (CORS)`,
    );
  });
  if (!response.ok || !response.body) throw new Unreadable(`${given} answered ${response.status}`);
  const content = await readUpTo(response.body, MAX_FILE_BYTES);
  if (!content)
    throw new Unreadable(`${given} is larger than the limit of ${MAX_FILE_BYTES >> 20} MB`);
  if (/^\s*<!doctype html/i.test(await content.slice(0, 100).text())) {
    throw new Unreadable(`${given} is a web page; use the address of the raw file`);
  }
  return new File([content], address.pathname.split("/").at(-1) || address.hostname);
}
