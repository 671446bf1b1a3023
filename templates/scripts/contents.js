// Marks the section that is being read in the contents, and folds the contents on a phone.
"use strict";
{
  const contents = document.querySelector("nav details");
  const links = [...contents.querySelectorAll("a[href^='#']")];
  const headings = links.map((link) => document.getElementById(idIn(link.hash)));
  contents.open = matchMedia("(min-width: 60.01rem)").matches;

  function mark() {
    const line = innerHeight * 0.3;
    const current = headings.findLastIndex((one) => one?.getBoundingClientRect().top < line);
    links.forEach((link, at) => link.setAttribute("aria-current", at === Math.max(current, 0)));
  }

  addEventListener("scroll", mark, { passive: true });
  mark();
}
