"use strict";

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
  let shown = 0;
  for (const specification of all(document, ".specification")) {
    const name = textOf(specification.querySelector(".name"));
    let hasMatch = holdsAll(name);
    for (const cause of all(specification, ".cause")) {
      const context = `${name} ${textOf(cause.querySelector(".about"))}`;
      const rows = all(cause, ".failure");
      rows.forEach((row) => (row.hidden = !holdsAll(`${context} ${textOf(row)}`)));
      const count = rows.filter((row) => !row.hidden).length;
      cause.hidden = count === 0;
      hasMatch ||= count > 0;
      shown += count;
      if (words.length > 0) cause.querySelector("details")?.setAttribute("open", "");
    }
    specification.hidden = !hasMatch || (failuresOnly.checked && specification.dataset.status === "pass");
  }
  matches.value = words.length > 0 ? `${shown} of the listed failures match` : "";
}

search.addEventListener("input", filter);
failuresOnly.addEventListener("change", filter);
search.form?.addEventListener("submit", (event) => event.preventDefault());
addEventListener("beforeprint", () => all(document, "details").forEach((details) => details.setAttribute("open", "")));
