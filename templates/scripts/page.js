// What the other scripts share. They read all that they show from the page, and add only ways to
// reach it. They are classic scripts, because browsers refuse modules from file://.
"use strict";

const make = (tag, attributes = {}, ...children) => {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child) => child));
  return element;
};

const button = (text, action) => {
  const element = make("button", { type: "button" }, text);
  element.addEventListener("click", action);
  return element;
};

const words = (element) => (element ? element.textContent.replace(/\s+/g, " ").trim() : "");
const addressOf = (id) => "#" + encodeURIComponent(id);

const idIn = (hash) => {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return "";
  }
};

/** A copy of an element's content that can stand elsewhere in the page. */
function copyOf(element, without = "") {
  if (!element) return null;
  const copy = make("span", {}, ...element.cloneNode(true).childNodes);
  const unwanted = [".uses", ".tools", ".permalink", without].filter(Boolean).join();
  copy.querySelectorAll(unwanted).forEach((one) => one.remove());
  copy.querySelectorAll("[id]").forEach((one) => one.removeAttribute("id"));
  return copy;
}

const ownWords = (element, without) => words(copyOf(element, without));

/** The meaning, amount, source and origins of the value with this id, or null if it is no value. */
function describe(id) {
  const holder = document.getElementById(id)?.closest(".item, .testimony, tr");
  if (!holder?.closest("main") || holder.matches(".checks tr, .files tr")) return null;
  const amount = copyOf(holder.querySelector(".result") ?? holder.querySelector("b"));
  const found = { id, holder, amount, label: ownWords(holder.querySelector("th")), from: [] };
  const formula = holder.closest(".formula");
  const parameter = holder.closest(".parameter");
  if (formula) {
    const links = holder.querySelectorAll(".working a, .because a, .result b a");
    return {
      ...found,
      name: copyOf(formula.querySelector(".target")),
      meaning: ownWords(formula.querySelector(".meaning"), ".target"),
      source: holder.closest(".step").dataset.citation,
      working: copyOf(holder.querySelector("td")),
      from: [...new Set([...links].map((link) => idIn(link.hash)))],
    };
  }
  if (parameter) {
    return {
      ...found,
      name: copyOf(parameter.querySelector(".name .maths")),
      meaning: words(parameter.querySelector(".name b")),
      source: copyOf(holder.querySelector("td")),
    };
  }
  if (holder.matches(".defaults tr")) {
    const meaning = ownWords(holder.querySelector("td"));
    return { ...found, label: "", meaning, source: found.label };
  }
  if (holder.matches(".testimony")) {
    return { ...found, amount: null, meaning: "Declared by the proponent", source: copyOf(holder) };
  }
  const row = holder.closest("tr");
  const name = holder.querySelector("var");
  if (!name) return null;
  return {
    ...found,
    name: words(name),
    label: ownWords(row.querySelector("th")),
    meaning: name.title,
    source: holder.dataset.place ?? copyOf(row.querySelector("td .quiet")),
  };
}

const headlineOf = (value) =>
  make(
    "span",
    {},
    make("span", { class: "maths" }, value.name, value.name && value.amount && " = ", value.amount),
    value.label && make("span", { class: "quiet" }, " " + value.label),
  );

/** Runs `action` on the element that the address points to: now, and whenever that changes. */
function onTarget(action) {
  const run = (hash) => {
    const target = document.getElementById(idIn(hash));
    if (target) action(target);
  };
  addEventListener("hashchange", () => run(location.hash));
  // Following a link to where one already is changes no address.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link?.hash === location.hash) run(link.hash);
  });
  run(location.hash);
}
