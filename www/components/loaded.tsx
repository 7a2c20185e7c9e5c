import type { Attributes, ComponentType } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import type { Lazy } from "../tools/tool.ts";

const components = new WeakMap<object, unknown>();

/** Fetches a component and shows it. A fault in it stays within it. */
export function Loaded<Props extends object>({ load, props }: { load: Lazy<Props>; props: Props }) {
  const [fetched, setFetched] = useState<{ load?: Lazy<Props>; failed?: boolean }>({});
  const [fault, reset] = useErrorBoundary((error) => reportError(error));
  const Part = components.get(load) as ComponentType<Props> | undefined;

  useEffect(() => {
    if (fault) reset();
    if (Part) return;
    load()
      .then((module) => components.set(load, module.default))
      .then(
        () => setFetched({ load }),
        () => setFetched({ load, failed: true }),
      );
  }, [load]);

  if (fault) {
    return (
      <p class="callout error" role="alert">
        This part of the page failed. Your work is safe.{" "}
        <button type="button" onClick={reset}>
          Try again
        </button>
      </p>
    );
  }
  if (Part) return <Part {...(props as Props & Attributes)} />;
  if (!fetched.failed || fetched.load !== load) return null;
  // Browsers remember a failed import until the page is loaded again.
  return (
    <p class="callout error" role="alert">
      This part of the page could not be downloaded. Check the connection.{" "}
      <button type="button" onClick={() => location.reload()}>
        Reload
      </button>
    </p>
  );
}
