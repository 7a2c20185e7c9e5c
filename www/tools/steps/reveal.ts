import { useLayoutEffect, useRef } from "preact/hooks";

/**
 * A ref for an element within which each `target` is kept in sight of its nearest `scroller`.
 * `scrollIntoView` would move the page as well, and on a phone the player with it.
 */
export function useReveal(target: string, scroller: string, when: unknown[]) {
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    for (const element of root.current?.querySelectorAll(target) ?? []) {
      const window = element.closest(scroller);
      if (!window) continue;
      const [inner, outer] = [element.getBoundingClientRect(), window.getBoundingClientRect()];
      if (inner.left < outer.left || inner.right > outer.right) {
        window.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
      }
      if (inner.top < outer.top || inner.bottom > outer.bottom) {
        window.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
      }
    }
  }, when);
  return root;
}
