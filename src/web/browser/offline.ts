// The static site's service worker. It keeps a copy of the site, which is used only when the network fails.

/** Filled in by scripts/build-web.mjs. The names hold hashes, so each build replaces the last one's copy. */
declare const SITE_FILES: string[];

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL(".", location.href).href;
const urls = ["", ...SITE_FILES].map((file) => folder + file);

async function keepCopy(): Promise<void> {
  const cache = await caches.open(folder);
  await cache.addAll(urls.map((url) => new Request(url, { cache: "no-cache" })));
  for (const request of await cache.keys()) if (!urls.includes(request.url)) await cache.delete(request);
}

addEventListener("install", (event) => (event as WorkerEvent).waitUntil(keepCopy()));

addEventListener("fetch", (event) => {
  const { request } = event as WorkerEvent;
  if (!urls.includes(request.url.split(/[?#]/)[0])) return;
  const copy = async () => (await caches.match(request, { cacheName: folder, ignoreSearch: true })) ?? Response.error();
  (event as WorkerEvent).respondWith(fetch(request).catch(copy));
});

export {};
