// What the page's address asks for.

/** The parameters of `?grammar=URL`. */
const COURSE_PARAMETERS = ["grammar", "lexicon", "sentence"];

export function parameter(name: string): string | undefined {
  return new URLSearchParams(location.search).get(name) ?? undefined;
}

/** The link in the fragment. A fragment that names a part of the page is no link. */
export function linkInAddress(): string | undefined {
  const fragment = location.hash.slice(1);
  return fragment && !document.getElementById(fragment) ? fragment : undefined;
}

/** The address without the work that it carries; modes such as `?present` stay. */
export function plainAddress(): string {
  const address = new URL(location.href);
  address.hash = "";
  for (const name of COURSE_PARAMETERS) address.searchParams.delete(name);
  return address.href;
}
