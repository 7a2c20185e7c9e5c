interface Props {
  label: string;
  open: (files: File[]) => unknown;
  quiet?: boolean;
}

/** A file input that looks like a button. It takes several files, and the same ones again. */
export function FilePicker({ label, open, quiet = false }: Props) {
  return (
    <label class={quiet ? "button quiet" : "button"}>
      {label}
      <input
        class="visually-hidden"
        type="file"
        multiple
        onChange={({ currentTarget: picker }) => {
          if (picker.files?.length) open([...picker.files]);
          picker.value = "";
        }}
      />
    </label>
  );
}
