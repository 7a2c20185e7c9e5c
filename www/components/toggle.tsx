import type { Signal } from "@preact/signals";

export function Toggle({ of, children }: { of: Signal<boolean>; children: string }) {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={of.value}
        onChange={(event) => {
          of.value = event.currentTarget.checked;
        }}
      />
      {children}
    </label>
  );
}
