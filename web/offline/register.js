/** Install the service worker. Where a browser allows none, the page just needs the network. */
export function keepOffline() {
  navigator.serviceWorker?.register("sw.js", { updateViaCache: "none" }).catch(console.warn);
}
