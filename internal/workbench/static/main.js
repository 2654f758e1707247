// Shows the view that the fragment of the URL names.
import { get } from "./api.js";
import { clashesView } from "./clashes.js";
import { classesView } from "./classes.js";
import { el, failure } from "./dom.js";
import { queryView } from "./query.js";
import { resourceView } from "./resource.js";
import { summaryView } from "./summary.js";
import { resourceRoute, usePrefixes } from "./terms.js";

/**
 * @typedef {object} Visit
 * @property {URLSearchParams} params
 * @property {import("./summary.js").Summary} summary
 * @property {AbortSignal} signal ends when the user leaves the view
 */

/** @type {Map<string, (visit: Visit) => HTMLElement | Promise<HTMLElement>>} */
const views = new Map(Object.entries({
  "/": summaryView, "/query": queryView, "/resource": resourceView, "/classes": classesView, "/clashes": clashesView,
}));

const main = /** @type {HTMLElement} */ (document.getElementById("view"));
let visit = new AbortController();

async function navigate() {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  const [, route, search] = /^#?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  const path = route || "/";
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute("aria-current", link.getAttribute("href") === `#${path}` ? "page" : "false");
  }
  main.replaceChildren(el("p", { class: "muted loading", role: "status" }, "Loading…"));
  let content;
  try {
    const view = views.get(path);
    if (!view) throw new Error(`There is no view ${path}.`);
    /** @type {import("./summary.js").Summary} Asked each time, as the server may have reloaded. */
    const summary = await get("api/summary", {}, signal);
    usePrefixes(summary.prefixes);
    content = await view({ params: new URLSearchParams(search), summary, signal });
  } catch (error) {
    content = el("div", {}, el("h1", {}, "Nothing to show"), failure(error));
  }
  if (signal.aborted) return;
  main.replaceChildren(content);
  document.title = `${content.querySelector("h1")?.textContent} · tacit`;
  (content.querySelector("textarea") ?? main).focus({ preventScroll: true });
}

document.getElementById("lookup")?.addEventListener("submit", (event) => {
  event.preventDefault();
  const text = /** @type {HTMLInputElement} */ (document.getElementById("lookup-term")).value.trim();
  location.hash = resourceRoute(/^([a-z][a-z0-9+.-]*:\/\/|urn:|mailto:)/i.test(text) ? `<${text}>` : text);
});
addEventListener("hashchange", navigate);
navigate();
