// Filters on the checks, by status and by kind.
"use strict";
{
  const groups = [...document.querySelectorAll("[data-status]")];
  const menu = (label, options) => {
    const all = ["all", ...options].map((option) => make("option", {}, option));
    return make("select", { name: label }, ...all);
  };
  const status = menu("Status", groups.map((group) => group.dataset.status));
  const kind = menu("Kind", ["computed", "declared"]);
  const count = make("span", { class: "quiet", role: "status" });
  const labelled = [status, kind].map((one) => make("label", {}, one.name + " ", one));
  const bar = make("div", { class: "controls" }, ...labelled, count);
  groups[0]?.before(bar);

  const allows = (select, value) => select.value === "all" || select.value === value;

  function apply() {
    let shown = 0;
    for (const group of groups) {
      const rows = [...group.querySelectorAll("[data-kind]")];
      for (const row of rows) {
        row.hidden = !allows(status, group.dataset.status) || !allows(kind, row.dataset.kind);
      }
      const left = rows.filter((row) => !row.hidden).length;
      group.hidden = left === 0;
      shown += left;
    }
    count.textContent = `${shown} shown`;
  }

  bar.addEventListener("change", apply);
  onTarget((target) => {
    if (!target.closest("[data-status][hidden], [data-kind][hidden]")) return;
    status.value = kind.value = "all";
    apply();
    target.scrollIntoView();
  });
}
