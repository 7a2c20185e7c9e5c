import { useEffect, useState } from "preact/hooks";

const NOTICEABLE_MS = 350;

/**
 * Whether a wait has become long enough to show. A CSS delay would do the same, but would lay out
 * and repaint the page for every keystroke's short wait.
 */
export function useLate(waiting: boolean): boolean {
  const [late, setLate] = useState(false);
  useEffect(() => {
    if (!waiting) return setLate(false);
    const timer = setTimeout(() => setLate(true), NOTICEABLE_MS);
    return () => clearTimeout(timer);
  }, [waiting]);
  return waiting && late;
}
