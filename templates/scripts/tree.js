// From the value that a link led to: its address to quote, and its derivation down to the inputs.
"use strict";
{
  const MOST_AT_ONCE = 600; // items that "Open all" adds
  const body = make("div", { class: "tree" });
  const dialog = make(
    "dialog",
    { "aria-labelledby": "tree-heading" },
    make(
      "div",
      { class: "bar" },
      make("h2", { id: "tree-heading" }, "Where this value comes from"),
      button("Open all", openAll),
      button("Close", () => dialog.close()),
    ),
    body,
  );
  document.querySelector("main").append(dialog);
  dialog.addEventListener("click", (event) => {
    // The backdrop, the scroll bar and the space under a short tree all have the dialog as target.
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    const isOutside = event.x < left || event.x > right || event.y < top || event.y > bottom;
    if ((event.target === dialog && isOutside) || event.target.closest("a")) dialog.close();
  });

  function branch(value) {
    const head = [headlineOf(value), make("span", { class: "quiet" }, " " + value.meaning)];
    const source = make(
      "div",
      { class: "quiet" },
      value.source,
      " · ",
      make("a", { href: addressOf(value.id) }, "Show in the report"),
    );
    if (!value.from.length) return make("div", { class: "leaf" }, ...head, source);
    const details = make("details", {}, make("summary", {}, ...head), value.working, source);
    // Children are made only when asked for: a tree can have many thousands.
    details.fill = () => {
      details.fill = () => {};
      details.append(...value.from.map(describe).filter(Boolean).map(branch));
    };
    details.addEventListener("toggle", () => details.fill());
    return details;
  }

  function open(details) {
    details.fill?.();
    details.open = true;
  }

  function openAll() {
    const limit = body.querySelectorAll("details, .leaf").length + MOST_AT_ONCE;
    let closed;
    while ((closed = body.querySelector("details:not([open])"))) {
      open(closed);
      if (body.querySelectorAll("details, .leaf").length > limit) break;
    }
  }

  function showTree(id) {
    const root = branch(describe(id));
    body.replaceChildren(root);
    open(root);
    dialog.showModal();
  }

  async function copyLink(event) {
    try {
      await navigator.clipboard.writeText(location.href);
      event.target.textContent = "Copied";
    } catch {
      event.target.textContent = "Copy it from the address bar";
    }
  }

  onTarget((target) => {
    document.querySelector(".tools")?.remove();
    const value = describe(target.id);
    if (!value) return;
    const tools = make(
      "div",
      { class: "tools" },
      value.from.length && button("Open the tree", () => showTree(target.id)),
      button("Copy link", copyLink),
      make("code", {}, target.id),
    );
    (value.holder.querySelector("td") ?? value.holder).append(tools);
  });
}
