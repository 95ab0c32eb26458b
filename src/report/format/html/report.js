"use strict";

/** Laying out more matches of one cause than this makes typing lag. */
const MAX_SHOWN = 200;
/** As in the template. */
const MAX_UNFOLDED = 5;

const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const failuresOnly = /** @type {HTMLInputElement} */ (document.getElementById("failures-only"));
const matches = /** @type {HTMLOutputElement} */ (document.getElementById("matches"));

/** @type {(within: ParentNode, selector: string) => HTMLElement[]} */
const all = (within, selector) => Array.from(within.querySelectorAll(selector), (found) => /** @type {HTMLElement} */ (found));

/** @type {(element: Element | null) => string} */
const textOf = (element) => (element?.textContent ?? "").toLowerCase();

/** Shows the failures that hold every word searched for, in themselves, their cause or their specification.
 * @returns {void} */
function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  /** @type {(text: string) => boolean} */
  const holdsAll = (text) => words.every((word) => text.includes(word));
  let [found, shown] = [0, 0];
  for (const specification of all(document, ".specification")) {
    const name = textOf(specification.querySelector(".name"));
    let hasMatch = holdsAll(name);
    for (const cause of all(specification, ".cause")) {
      const context = `${name} ${textOf(cause.querySelector(".about"))}`;
      const rows = all(cause, ".failure");
      const matching = rows.filter((row) => holdsAll(`${context} ${textOf(row)}`));
      const visible = new Set(words.length > 0 ? matching.slice(0, MAX_SHOWN) : rows);
      rows.forEach((row) => (row.hidden = !visible.has(row)));
      cause.hidden = matching.length === 0;
      cause.querySelector("details")?.toggleAttribute("open", words.length > 0 || rows.length <= MAX_UNFOLDED);
      hasMatch ||= matching.length > 0;
      found += matching.length;
      shown += visible.size;
    }
    specification.hidden = !hasMatch || (failuresOnly.checked && specification.dataset.status === "pass");
  }
  matches.value = words.length > 0 ? `${found} of the listed failures match${shown < found ? `; ${shown} are shown` : ""}` : "";
}

search.addEventListener("input", filter);
failuresOnly.addEventListener("change", filter);
search.form?.addEventListener("submit", (event) => event.preventDefault());
addEventListener("beforeprint", () => all(document, "details").forEach((details) => details.setAttribute("open", "")));
