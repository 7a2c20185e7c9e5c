// Makes shapes of a drawing into buttons that the arrow keys move between, by where they lie.

const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function nearest(from: SVGElement, [right, down]: [number, number]): SVGElement | undefined {
  const shapes = from.ownerSVGElement?.querySelectorAll<SVGElement>("[data-x]") ?? [];
  let best: { shape?: SVGElement; cost: number } = { cost: Number.POSITIVE_INFINITY };
  for (const shape of shapes) {
    const dx = Number(shape.dataset.x) - Number(from.dataset.x);
    const dy = Number(shape.dataset.y) - Number(from.dataset.y);
    const ahead = dx * right + dy * down;
    // Sideways keys keep to their row where they can, so that every shape is reached.
    const cost = ahead + (down === 0 ? 1000 * Math.abs(dy) : Math.abs(dx));
    if (ahead > 0.5 && cost < best.cost) best = { shape, cost };
  }
  return best.shape;
}

interface Handlers {
  onClick: () => void;
  onFocus?: () => void;
  onBlur?: () => void;
  "aria-pressed"?: boolean;
}

export function roving(at: { x: number; y: number }, label: string, handlers: Handlers) {
  const { onFocus, onBlur, ...pointer } = handlers;
  return {
    ...pointer,
    role: "button" as const,
    "aria-label": label,
    "data-x": at.x,
    "data-y": at.y,
    tabindex: -1,
    onFocusIn: onFocus,
    onFocusOut: onBlur,
    onKeyDown(event: KeyboardEvent) {
      const direction = DIRECTIONS[event.key];
      if (direction) nearest(event.currentTarget as SVGElement, direction)?.focus();
      else if (event.key === "Enter" || event.key === " ") handlers.onClick();
      else return;
      event.preventDefault();
    },
  };
}
