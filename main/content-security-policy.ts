/** What the page may load. It is written into the page too, so that it holds wherever the page is hosted. */
export const PAGE_POLICY = [
  "default-src 'none'",
  // In a browser, the page's workers compile the WebAssembly kernel.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  // The PNG export draws the SVG figure from memory.
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

/** As a header, which can also forbid framing. */
export const CONTENT_SECURITY_POLICY = `${PAGE_POLICY}; frame-ancestors 'none'`
