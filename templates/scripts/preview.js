// A value's meaning, unit and source, on hover or focus.
"use strict";
{
  const GAP = 8;
  const LINGER_MS = 150; // long enough to move the pointer onto it
  const card = make("div", { id: "preview", role: "tooltip", hidden: "" });
  document.querySelector("main").append(card);
  let owner = null;
  let closing;

  const hide = () => {
    card.hidden = true;
    owner?.removeAttribute("aria-describedby");
    owner = null;
  };

  const show = (event) => {
    if (card.contains(event.target)) return clearTimeout(closing);
    const link = event.target.closest("a[href^='#']:not(.permalink)");
    const value = link && !link.closest("nav, dialog") && describe(idIn(link.hash));
    if (!value) return;
    clearTimeout(closing);
    hide();
    card.replaceChildren(
      make("div", {}, headlineOf(value)),
      make("div", {}, value.meaning),
      make("div", { class: "quiet" }, value.source),
    );
    card.querySelectorAll("a").forEach((inner) => inner.replaceWith(...inner.childNodes));
    card.hidden = false;
    const box = link.getBoundingClientRect();
    const width = document.documentElement.clientWidth;
    const fitsBelow = box.bottom + GAP + card.offsetHeight < innerHeight;
    const top = fitsBelow ? box.bottom + GAP : box.top - GAP - card.offsetHeight;
    card.style.left = Math.max(GAP, Math.min(box.left, width - card.offsetWidth - GAP)) + "px";
    card.style.top = scrollY + top + "px";
    owner = link;
    link.setAttribute("aria-describedby", card.id);
  };

  const leave = () => {
    clearTimeout(closing);
    closing = setTimeout(hide, LINGER_MS);
  };

  document.addEventListener("mouseover", show);
  document.addEventListener("focusin", show);
  document.addEventListener("mouseout", leave);
  document.addEventListener("focusout", leave);
  document.addEventListener("keydown", (event) => event.key === "Escape" && hide());
  addEventListener("hashchange", hide);
}
