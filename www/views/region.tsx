import type { ComponentChildren } from "preact";
import { Icon } from "../components/icon.tsx";
import { useLate } from "../components/use-late.ts";
import { Actions } from "../shell/actions.tsx";
import { enlarged, type ViewName } from "../state/display.ts";
import { verdict } from "../state/parse.ts";
import { grammar } from "../state/workspace.ts";

interface Props {
  view: ViewName;
  title: string;
  /** What the view will show, for when there is nothing to show yet. */
  promise: string;
  /** A few words beside the title. */
  caption?: ComponentChildren;
  controls?: ComponentChildren;
  footer?: ComponentChildren;
  /** Whether what is shown is about to be replaced. */
  pending?: boolean;
  children: ComponentChildren;
}

/** The frame of one of the three views. */
export function Region({ view, title, promise, caption, controls, footer, ...rest }: Props) {
  const { value, error, pending } = verdict.value;
  const busy = pending || rest.pending === true;
  const faded = useLate(busy || error !== undefined);
  const isEnlarged = enlarged.value === view;
  const blank = !value || grammar.value.trim() === "" || (!value.accepted && !value.words.length);
  return (
    <section
      class={`region region-${view} card`}
      aria-label={title}
      hidden={enlarged.value !== undefined && !isEnlarged}
    >
      <div class="region-head">
        <h2>{title}</h2>
        <span class="caption muted">{!blank && !error && caption}</span>
        {controls}
        <Actions place={view} />
        <Icon
          name={isEnlarged ? "shrink" : "enlarge"}
          label={`${isEnlarged ? "Shrink" : "Enlarge"} the ${view}`}
          onClick={() => {
            enlarged.value = isEnlarged ? undefined : view;
          }}
        />
      </div>
      {blank ? (
        <p class="empty-state">{promise}</p>
      ) : (
        <div
          class={faded ? "region-body faded" : "region-body"}
          aria-busy={busy}
          inert={error !== undefined}
        >
          {rest.children}
          {footer && <div class="region-foot small muted">{footer}</div>}
        </div>
      )}
    </section>
  );
}
