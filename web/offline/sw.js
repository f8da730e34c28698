// Keeps one whole release for use offline. The build puts this at the site's top, after a line
// that sets RELEASE. Only the pages keep their address from one release to the next, so they come
// from the network when it answers, and every other file comes from the cache.

const worker = /** @type {ServiceWorkerGlobalScope & {RELEASE: {id: string, files: string[]}}} */ (
  /** @type {unknown} */ (self)
);
const PREFIX = `thn ${worker.registration.scope} `;
const CACHE = PREFIX + worker.RELEASE.id;
const PATIENCE = 2000;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});

async function install() {
  const cache = await caches.open(CACHE);
  /** @param {string} file */
  const request = (file) => new Request(file, file.endsWith(".html") ? { cache: "reload" } : {});
  await cache.addAll(worker.RELEASE.files.map(request));
  await worker.skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const url = new URL(request.url);
  if (url.pathname.endsWith("/")) url.pathname += "index.html";
  const kept = await caches.match(url, { cacheName: CACHE, ignoreSearch: true, ignoreVary: true });
  if (!kept) return fetch(request);
  if (request.mode !== "navigate") return kept;
  const fresh = fetch(request, { cache: "no-cache" }).catch(() => null);
  /** @type {Promise<null>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, null));
  const response = await Promise.race([fresh, late]);
  // A host that redirects index.html leaves a mark that a browser refuses in a navigation.
  return response && response.status < 400 ? response : new Response(kept.body, kept);
}
