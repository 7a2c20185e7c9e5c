// The open lesson's text, above whichever tab it is driving.

import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../../components/icon.tsx";
import { embedded } from "../../state/display.ts";
import { leave, lessons, openPage, turnTo } from "./runner.ts";
import "./lessons.css";

function Prose({ text }: { text: string }) {
  const parts = text.split("`");
  return <>{parts.map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</>;
}

export default function LessonBanner() {
  const onward = useRef<HTMLButtonElement>(null);
  // The button that started the lesson is gone, and the keyboard's focus with it.
  useEffect(() => {
    if (!embedded && document.activeElement === document.body) onward.current?.focus();
  }, []);

  const open = openPage();
  const page = open?.lesson.pages[open.index];
  if (!open || !page) return null;
  const { lesson, index } = open;
  const isLast = index === lesson.pages.length - 1;
  const following = isLast ? lessons[lessons.indexOf(lesson) + 1] : undefined;
  return (
    <section class="lesson" aria-label="Lesson">
      <div class="lesson-text" aria-live="polite">
        <p>
          <Prose text={page.text} />
        </p>
        {page.task && (
          <p class="lesson-task">
            <strong>Try it.</strong> <Prose text={page.task} />
          </p>
        )}
      </div>
      <div class="lesson-head heading-row">
        <h2>{lesson.title}</h2>
        <Icon name="close" label="Leave the lesson" onClick={leave} />
      </div>
      <div class="lesson-turning row">
        <Icon
          name="previous"
          label="Previous page"
          disabled={index === 0}
          onClick={() => {
            if (index === 1) onward.current?.focus();
            void turnTo(lesson, index - 1);
          }}
        />
        <span class="muted number">{`${index + 1} of ${lesson.pages.length}`}</span>
        <button
          ref={onward}
          type="button"
          class="primary"
          onClick={isLast ? leave : () => void turnTo(lesson, index + 1)}
        >
          {isLast ? "Finish" : "Next page"}
        </button>
        {following && (
          <button type="button" class="link" onClick={() => void turnTo(following, 0)}>
            Next lesson
          </button>
        )}
      </div>
    </section>
  );
}
