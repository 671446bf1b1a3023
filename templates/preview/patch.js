// Writes what a save has changed into the open page, which is far quicker than loading it again.

// The page as the server sent it. Its own scripts have not run yet, and what they add is left alone.
const sent = document.documentElement.cloneNode(true);
const live = new WeakMap();
pair(sent, document.documentElement);

function pair(node, twin) {
  live.set(node, twin);
  for (let a = node.firstChild, b = twin.firstChild; a; a = a.nextSibling, b = b.nextSibling) pair(a, b);
}

/** False where the page must be loaded after all, because its scripts hold on to what changes. */
function patch(page) {
  if (document.querySelector("dialog[open], #preview:not([hidden]), .found li, .paged")) return false;
  const script = page.querySelector("script[data-edition]");
  while (script.nextSibling) script.nextSibling.remove();
  if (!morph(sent, page.documentElement)) return false;
  // A picture may have changed under the same name.
  for (const picture of document.querySelectorAll("img:not([src^='data:'])")) {
    picture.src = `${picture.src.split("?")[0]}?${script.dataset.edition}`;
  }
  return true;
}

function morph(old, fresh) {
  if (old.isEqualNode(fresh)) return true;
  const twin = live.get(old);
  if (!old.attributes) {
    old.nodeValue = twin.nodeValue = fresh.nodeValue;
    return true;
  }
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === old.getAttribute(name)) continue;
    for (const one of [old, twin]) value === null ? one.removeAttribute(name) : one.setAttribute(name, value);
  }
  return morphChildren(old, [...old.childNodes], [...fresh.childNodes]);
}

/** Those that match at the start and at the end are kept, and those between them replaced. */
function morphChildren(parent, going, coming) {
  const match = (a, b) => a && b && a.nodeName === b.nodeName && a.id === b.id;
  let next = null;
  while (match(going[0], coming[0])) if (!morph(going.shift(), coming.shift())) return false;
  while (match(going.at(-1), coming.at(-1))) if (!morph((next = going.pop()), coming.pop())) return false;
  const held = "[data-status], h2, h3, h4, script";
  if ([...going, ...coming].some((one) => one.matches?.(held) || one.querySelector?.(held))) return false;
  for (const one of going) [one, live.get(one)].forEach((node) => node.remove());
  for (const one of coming) {
    pair(parent.insertBefore(one, next), document.importNode(one, true));
    live.get(parent).insertBefore(live.get(one), next && live.get(next));
  }
  return true;
}
