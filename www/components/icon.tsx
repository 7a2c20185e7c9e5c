const PATHS = {
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V3.5H5M11 3.5h2.5V6M13.5 10v2.5H11M5 12.5H2.5V10",
  enlarge: "M9.5 2.5h4v4M13.5 2.5 9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
  shrink: "M13.5 6.5h-4v-4M9.5 6.5l4-4M2.5 9.5h4v4M6.5 9.5l-4 4",
  close: "M4 4l8 8M12 4l-8 8",
  previous: "M10 3.5 5.5 8l4.5 4.5",
  next: "M6 3.5 10.5 8 6 12.5",
  first: "M12 3.5 7.5 8l4.5 4.5M4 3.5v9",
  last: "M4 3.5 8.5 8 4 12.5M12 3.5v9",
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  save: "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  sidebar: "M2 3h12v10H2zM6 3v10",
  table: "M2 3h12v10H2zM2 6.5h12M2 9.75h12M6 3v10",
  help: "M5.8 6a2.2 2.2 0 1 1 3.3 1.9C8.4 8.3 8 8.7 8 9.6M8 12.2v.1",
  bits: "M6 3h4v4H6zM3 9h4v4H3zM9 9h4v4H9z",
  present: "M2 3h12v8H2zM8 11v2.5M5.5 13.5h5",
  theme: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11v11M8 5.5h4.5M8 8h5.5M8 10.5h4.5",
};

interface Props {
  name: keyof typeof PATHS;
  label: string;
  onClick: () => void;
  disabled?: boolean;
}

/** A button that shows an icon and is named by `label`. */
export function Icon({ name, label, onClick, disabled = false }: Props) {
  return (
    <button
      type="button"
      class="icon quiet"
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={PATHS[name]} />
      </svg>
    </button>
  );
}
