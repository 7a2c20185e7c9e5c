import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { securityPolicy } from "./scripts/lib/policy.ts";

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: "Bitgrove",
    short_name: "Bitgrove",
    description: "A grammar explorer: charts, forests and trees, in your browser",
    theme_color: "#1f6f54",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    globPatterns: ["**/*"],
    maximumFileSizeToCacheInBytes: 20 << 20,
    // `?embed` and `?grammar=` are the same page; other pages of the host are not ours to answer.
    ignoreURLParametersMatching: [/.*/],
    navigateFallback: null,
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  plugins: [securityPolicy(), offline],
  // Relative addresses let the site work from any folder of any static host.
  base: "./",
  publicDir: "www/public",
  cacheDir: "build/vite",
  // The content security policy allows no inlined data: URLs.
  build: { target: "es2022", assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  worker: { format: "es" },
  server: { watch: { ignored: ["**/target/**"] } },
  preview: { port: Number(process.env.PORT ?? 4173) },
});
