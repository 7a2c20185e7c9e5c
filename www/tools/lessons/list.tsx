import { counted } from "../../components/format.ts";
import { lessons, turnTo } from "./runner.ts";
import "./lessons.css";

export default function LessonList() {
  return (
    <>
      <p class="muted">
        Each lesson takes a few minutes and drives the real views, so you can try anything on the
        way. Your own work comes back when you leave.
      </p>
      <ol class="lesson-list" aria-label="Lessons">
        {lessons.map((lesson, at) => (
          <li key={lesson.id}>
            <button type="button" class="card" onClick={() => void turnTo(lesson, 0)}>
              <span class="lesson-number" aria-hidden="true">
                {at + 1}
              </span>
              <span class="lesson-title">{lesson.title}</span> <span>{lesson.summary}</span>{" "}
              <span class="muted small">{counted(lesson.pages.length, "page")}</span>
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
