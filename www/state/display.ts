// How the page is arranged. None of this is part of the user's work.

import { effect, signal } from "@preact/signals";

const address = new URLSearchParams(location.search);

/** `?embed` leaves out the header and the editor; `?embed=editor` keeps the editor. */
export const embedded = address.has("embed");
/** Large type, for a projector. */
export const presenting = signal(address.has("present"));
export const editorShown = signal(embedded ? address.get("embed") === "editor" : !presenting.value);

export type ViewName = "chart" | "forest" | "tree";
export const enlarged = signal<ViewName | undefined>(undefined);

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const asked = address.get("theme");
export const dark = signal(asked ? asked === "dark" : systemDark.matches);
systemDark.addEventListener("change", () => {
  dark.value = systemDark.matches;
});

export function present(on: boolean): void {
  presenting.value = on;
  editorShown.value = !on;
}

effect(() => {
  const root = document.documentElement;
  root.classList.toggle("presenting", presenting.value);
  root.dataset.theme = dark.value ? "dark" : "light";
});
