// The service worker that keeps the site for use offline, and the change to a new release.

import { compiled } from "../engine/thread.ts";
import { notify } from "../state/notices.ts";

/** Caching the whole site waits this long after the parser has come, so that it does not slow the first parse. */
const DELAY_MS = 1000;

export function startOffline(): void {
  if (import.meta.env.DEV) return;
  // Without a service worker (plain http, forbidden storage) the site works as before, online.
  const later = () => setTimeout(() => register().catch(() => {}), DELAY_MS);
  compiled("core").then(later, later);
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register("./sw.js");
  const offerUpdate = () => {
    if (!registration.waiting || !navigator.serviceWorker.controller) return;
    notify("A new version of Bitgrove is ready.", {
      key: "update",
      kind: "warning",
      action: { label: "Update", run: () => update(registration) },
    });
  };
  const watch = () => registration.installing?.addEventListener("statechange", offerUpdate);
  registration.addEventListener("updatefound", watch);
  watch();
  offerUpdate();
}

function update({ waiting }: ServiceWorkerRegistration): void {
  if (!waiting) {
    location.reload();
    return;
  }
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  waiting.postMessage({ type: "SKIP_WAITING" });
}
