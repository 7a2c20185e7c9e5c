// The site's content security policy. It is in the page itself, since a static host sets no headers.

import type { Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  // An exported picture passes through a blob on its way to PNG.
  "img-src 'self' blob:",
  // `?grammar=URL` names a file on any host, or on the teacher's own machine.
  "connect-src 'self' https: http://localhost:* http://127.0.0.1:*",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

export function securityPolicy(): Plugin {
  return {
    name: "security-policy",
    apply: "build",
    transformIndexHtml: () => [
      {
        tag: "meta",
        attrs: { "http-equiv": "Content-Security-Policy", content: POLICY },
        injectTo: "head-prepend",
      },
    ],
    // CodeMirror writes a <style> element, which the policy forbids. In a shadow root it uses a
    // constructed style sheet, which the policy allows; this makes it do so in the document too.
    transform: {
      filter: { id: /style-mod\/src\/style-mod\.js$/ },
      handler(code) {
        const onlyInShadowRoots = "!root.head && root.adoptedStyleSheets";
        if (!code.includes(onlyInShadowRoots)) this.error("style-mod has changed: check this edit");
        return code.replace(onlyInShadowRoots, "root.adoptedStyleSheets");
      },
    },
  };
}
