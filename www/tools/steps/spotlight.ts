import { useEffect } from "preact/hooks";
import { type Focus, hover } from "../../state/selection.ts";

/** Lights `target` in the other views whenever the user is pointing at nothing else. */
export function useSpotlight(target: Focus | undefined): void {
  useEffect(() => {
    if (!target) return undefined;
    hover.value = target;
    const stop = hover.subscribe((now) => {
      if (!now) hover.value = target;
    });
    return () => {
      stop();
      if (hover.peek() === target) hover.value = undefined;
    };
  }, [JSON.stringify(target)]);
}
