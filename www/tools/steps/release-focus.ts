/**
 * A control that was clicked keeps the focus, and would take the arrows or Space that are meant
 * for the player. One that was reached by keyboard is left alone.
 */
export function releaseClicked(controls: string): void {
  document.querySelector<HTMLElement>(`:is(${controls}):focus:not(:focus-visible)`)?.blur();
}
