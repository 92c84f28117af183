// Keeps the page's shell, so that without a connection it still opens and says so. Nothing about the patient is kept.
"use strict";

const cacheName = "armlet-home";

async function keepShell() {
  const page = await fetch("/home");
  if (!page.ok) return;
  const assets = [...new Set((await page.clone().text()).match(/\/assets\/[^"]+/g))];
  const cache = await caches.open(cacheName);
  await cache.addAll(assets);
  await cache.put("/home", page);
  const outdated = (await cache.keys()).filter(({ url }) => url.includes("/assets/") && !assets.some(asset => url.endsWith(asset)));
  await Promise.all(outdated.map(request => cache.delete(request)));
}

async function freshOrKept(request) {
  const fresh = await fetch(request).catch(() => Response.error());
  return fresh.ok ? fresh : (await caches.match(request.mode === "navigate" ? "/home" : request)) ?? fresh;
}

addEventListener("install", event => event.waitUntil(keepShell().then(() => skipWaiting())));
addEventListener("activate", event => event.waitUntil(clients.claim()));
addEventListener("fetch", event => {
  const isPage = event.request.mode === "navigate";
  if (isPage) event.waitUntil(keepShell().catch(() => {}));
  if (isPage || new URL(event.request.url).pathname.startsWith("/assets/")) event.respondWith(freshOrKept(event.request));
});
