// How the page is arranged. None of this is part of the user's work.

import { effect, signal } from "@preact/signals";

const address = new URLSearchParams(location.search);

/** `?embed` leaves out the header and the editor; `?embed=editor` keeps the editor. */
export const embedded = address.has("embed");
/** Large type, for a projector. */
export const presenting = signal(address.has("present"));
export const editorShown = signal(embedded ? address.get("embed") === "editor" : !presenting.value);

const VIEWS = ["chart", "forest", "tree"] as const;
export type ViewName = (typeof VIEWS)[number];
/** `?view=chart` opens with that view alone. */
export const enlarged = signal(VIEWS.find((view) => view === address.get("view")));

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const asked = address.get("theme");
export const dark = signal(asked ? asked === "dark" : systemDark.matches);
systemDark.addEventListener("change", () => {
  dark.value = systemDark.matches;
});

export function present(on: boolean): void {
  presenting.value = on;
  editorShown.value = !on && (!embedded || address.get("embed") === "editor");
}

effect(() => {
  const root = document.documentElement;
  root.classList.toggle("presenting", presenting.value);
  root.dataset.theme = dark.value ? "dark" : "light";
});
