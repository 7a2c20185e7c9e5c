import { defineConfig } from "vite";

export default defineConfig({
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
