// Long tables: pages, sorting and download.
"use strict";
{
  const PAGE = 50;
  const order = new Intl.Collator("en", { numeric: true });

  const amountIn = (text) => {
    const number = /^[+−-]?\d[\d,]*(\.\d+)?(?=$|\s)/.exec(text)?.[0];
    return number ? Number(number.replaceAll(",", "").replace("−", "-")) : NaN;
  };

  function compare(a, b) {
    const difference = amountIn(a) - amountIn(b);
    return Number.isNaN(difference) ? order.compare(a, b) : difference;
  }

  /** The cells of a row as a file holds them, with a result's number apart from its unit. */
  function fields(row) {
    return [...row.cells].flatMap((cell) => {
      cell = copyOf(cell);
      cell.querySelectorAll(".fraction, .top, .bottom").forEach((part) => {
        part.prepend(part.matches(".bottom") ? "/(" : "(");
        part.append(")");
      });
      cell.querySelectorAll("div, br").forEach((line) => line.before(" "));
      const figure = cell.querySelector(".maths > [data-value]");
      return (figure ? [figure, cell.querySelector(".unit")] : [cell]).map(words);
    });
  }

  /** The first column names the row, so "1,250" there is no number. */
  function csvField(text, column) {
    const isNumber = column > 0 && /^[+−-]?\d{1,3}(,\d{3})*(\.\d+)?$/.test(text);
    if (isNumber) return text.replace(/[,+]/g, "").replace("−", "-");
    // A spreadsheet would run such text as a formula.
    return `"${(/^[=+\-@]/.test(text) ? "'" + text : text).replaceAll('"', '""')}"`;
  }

  function download(headings, rows) {
    const lines = [headings, ...rows.map(fields)].map((line) => line.map(csvField).join(","));
    const file = new Blob(["\ufeff" + lines.join("\r\n") + "\r\n"], { type: "text/csv" });
    make("a", { href: URL.createObjectURL(file), download: "table.csv" }).click();
  }

  function addPages(table) {
    const body = table.tBodies[0];
    const written = [...body.rows];
    const heads = [...(table.tHead?.rows[0].cells ?? [])].map(words);
    const isLines = table.matches(".lines");
    const columns = isLines ? ["Row", "Working", "Value"] : heads.length ? heads : ["Row", "Description"];
    let rows = written;
    let page = 0;
    const where = make("span", { class: "quiet", role: "status" });
    const previous = button("Previous", () => show(page - 1));
    const next = button("Next", () => show(page + 1));
    const options = columns.flatMap((name, column) => [
      make("option", { value: `${column} 1` }, `${name}, rising`),
      make("option", { value: `${column} -1` }, `${name}, falling`),
    ]);
    const sort = make("select", {}, make("option", { value: "" }, "as written"), ...options);

    function show(wanted) {
      page = wanted;
      rows.forEach((row, at) => row.classList.toggle("paged", Math.floor(at / PAGE) !== page));
      const last = Math.min(rows.length, (page + 1) * PAGE);
      where.textContent = `${page * PAGE + 1} to ${last} of ${rows.length.toLocaleString("en")}`;
      previous.disabled = page === 0;
      next.disabled = last === rows.length;
    }

    sort.addEventListener("change", () => {
      const [column, direction] = sort.value.split(" ").map(Number);
      const keyed = written.map((row) => [ownWords(row.cells[column]), row]);
      if (sort.value) keyed.sort(([a], [b]) => direction * compare(a, b));
      rows = keyed.map(([, row]) => row);
      body.append(...rows);
      show(0);
    });

    const headings = isLines ? [...columns, "Unit"] : columns;
    const save = button("Download CSV", () => download(headings, rows));
    const sorting = make("label", {}, "Order ", sort);
    table.before(make("div", { class: "controls" }, previous, next, where, sorting, save));
    show(0);
    onTarget((target) => {
      const row = target.closest("tr.paged");
      if (row?.parentElement !== body) return;
      show(Math.floor(rows.indexOf(row) / PAGE));
      target.scrollIntoView();
    });
  }

  for (const table of document.querySelectorAll("main table:not(.checks)")) {
    if (table.tBodies[0]?.rows.length > PAGE && !table.matches(".defaults")) addPages(table);
    // What scrolls sideways on a phone must be within the keyboard's reach.
    if (table.scrollWidth > table.clientWidth + 1) table.tabIndex = 0;
  }
  for (const flow of document.querySelectorAll(".flow")) {
    if (flow.scrollWidth > flow.clientWidth + 1) flow.tabIndex = 0;
    flow.scrollLeft = (flow.scrollWidth - flow.clientWidth) / 2;
  }
}
