// Search by symbol, clause and word.
"use strict";
{
  const MOST_SHOWN = 30;
  const ITEMS = ".formula, .parameter, .checks tbody tr, .described tr, .defaults tbody tr, .reading";
  // So that "PE_SOC" finds the symbol with its subscript, and "CO2" finds "CO₂".
  const bare = (text) => text.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}()]/gu, "");
  let index;
  addEventListener("renewed", () => (index = undefined)); // by `sitegen serve`

  /** Without the buttons that the scripts add. Few items have any, and a copy takes time. */
  const textOf = (element) =>
    element.querySelector(".tools, .controls") ? ownWords(element, ".controls") : words(element);

  function indexed(element) {
    const isHeading = /^H\d$/.test(element.tagName);
    const id = element.id || element.querySelector("[id]")?.id;
    const inner = element.querySelector(".meaning, .name, .checks td > div") ?? element.querySelector("td");
    const name = isHeading ? element : inner;
    const step = element.closest(".step");
    const clause = step?.querySelector(".clause b") ?? element.querySelector("th");
    const title = [ownWords(clause, ".quiet"), ownWords(name)];
    if (element.matches(".parameter")) title.shift();
    const ids = [...element.querySelectorAll("[id]")].map((one) => one.id);
    const section = words(element.closest("section")?.querySelector("h2"));
    return {
      id,
      ids: ids.map((one) => [one, bare(one)]),
      section,
      title: title.filter(Boolean).join(": ").slice(0, 110),
      key: bare(title.join(" ") + words(element.querySelector(".target")) + (isHeading ? "" : id)),
      text: bare(textOf(element) + words(step?.querySelector(".clause")) + ids.join(" ")),
    };
  }

  function find(query) {
    index ??= [...document.querySelectorAll(`main :is(h2[id], h3[id], h4[id], ${ITEMS})`)]
      .map(indexed)
      .filter((item) => item.id && !item.id.startsWith("tree-"));
    const terms = query.split(/\s+/).map(bare).filter(Boolean);
    const phrase = terms.join("");
    if (!phrase) return [];
    const holds = (text) => terms.every((term) => text.includes(term));
    const rank = (item) => (item.key.includes(phrase) ? 0 : holds(item.key) ? 1 : 2);
    return index
      .filter((item) => holds(item.key + item.text))
      .map((item) => ({ ...item, id: item.ids.find(([, id]) => holds(id))?.[0] ?? item.id }))
      .sort((a, b) => rank(a) - rank(b));
  }

  const input = make("input", {
    type: "search",
    placeholder: "Symbol, clause or word",
    "aria-label": "Search this report",
  });
  const count = make("p", { class: "quiet", role: "status" });
  const list = make("ul", { class: "found" });
  document.querySelector("nav .home").after(make("div", { role: "search" }, input, count, list));

  input.addEventListener("input", () => {
    const found = find(input.value);
    const shown = found.length > MOST_SHOWN ? `, of which the first ${MOST_SHOWN} are shown` : "";
    count.textContent = input.value.trim() ? `${found.length} found${shown}` : "";
    list.replaceChildren(
      ...found.slice(0, MOST_SHOWN).map((item) => {
        const where = make("span", { class: "quiet" }, " " + item.section);
        return make("li", {}, make("a", { href: addressOf(item.id) }, item.title, where));
      }),
    );
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") list.querySelector("a")?.click();
  });
}
