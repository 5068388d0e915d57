// Keeps the builder current as it is typed in. The page is asked for as it would be without this
// script, and then what differs is changed in place, so that the focus and the cursor stay.
"use strict";

(() => {
  const builder = document.querySelector("form.builder");
  const IN_PLACE = /^(preview|reroll|adapt|(up|down|drop|again):.*)$/;
  let turn = 0;
  let typing;

  const keyOf = (node) =>
    node.nodeType !== Node.ELEMENT_NODE
      ? node.nodeName
      : `${node.nodeName} ${node.id || node.getAttribute("name") || (node.matches(".field") && node.querySelector("[name]")?.name) || ""}`;

  function morph(old, fresh) {
    if (old.nodeType !== Node.ELEMENT_NODE) {
      if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
      return;
    }
    if (old.matches("[type=file], [data-upload], [name=csrf_token]")) return;
    if (old.matches("[data-whole]")) return old.replaceChildren(...fresh.childNodes);
    const { value, checked } = fresh;
    for (const { name } of [...old.attributes]) if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
    for (const each of fresh.attributes) if (old.getAttribute(each.name) !== each.value) old.setAttribute(each.name, each.value);
    if (!old.matches("textarea")) morphChildren(old, fresh);
    if (!old.matches("input, select, textarea")) return;
    old.checked = checked;
    if (old.value !== value) old.value = value;
  }

  function morphChildren(old, fresh) {
    const spare = [...old.childNodes];
    const pairs = [...fresh.childNodes].map((child) => {
      const place = spare.findIndex((each) => keyOf(each) === keyOf(child));
      return [place < 0 ? null : spare.splice(place, 1)[0], child];
    });
    for (const node of spare) node.remove();
    let next = old.firstChild;
    for (const [kept, child] of pairs) {
      if (kept) morph(kept, child);
      const node = kept ?? child;
      // Moving the node that has the focus would lose it, so the others move round it.
      if (node !== next && node.contains(document.activeElement)) while (next !== node) old.append((next = next.nextSibling).previousSibling);
      if (node === next) next = next.nextSibling;
      else old.insertBefore(node, next);
    }
  }

  async function refresh(action, quick = true) {
    clearTimeout(typing);
    const mine = ++turn;
    const body = new URLSearchParams([...new FormData(builder)].filter(([, value]) => typeof value === "string"));
    body.set("action", action);
    if (quick) body.set("quick", "1");
    builder.setAttribute("aria-busy", "true");
    const response = await fetch(location.pathname, { method: "POST", body }).catch(() => null);
    const page = new DOMParser().parseFromString(response ? await response.text() : "", "text/html");
    const fresh = page.querySelector("form.builder");
    if (mine !== turn) return true;
    builder.removeAttribute("aria-busy");
    if (!fresh) return false;
    for (const control of fresh.querySelectorAll("[autofocus]")) control.removeAttribute("autofocus");
    if (quick) morphChildren(builder, fresh);
    else morph(document.getElementById("reach"), page.getElementById("reach"));
    // The example comes first, and then the slower trial on a whole class.
    if (quick && builder.querySelector("[data-coming]")) typing = setTimeout(refresh, 600, "preview", false);
    return true;
  }

  builder.addEventListener("input", ({ target }) => {
    if (target.closest("[data-upload], #change")) return;
    turn++; // a reply that is on its way would undo this
    // An earlier choice of these may no longer be possible.
    for (const name of { plant: ["order", "outputs"], kind: ["outputs"] }[target.name] ?? []) builder.querySelector(`[name=${name}]`)?.remove();
    clearTimeout(typing);
    typing = setTimeout(refresh, target.matches("select, [type=checkbox], [type=radio]") ? 0 : 400, "preview");
  });

  builder.addEventListener("click", async (event) => {
    const button = event.target.closest("button[name=action]");
    if (!button || !IN_PLACE.test(button.value)) return;
    event.preventDefault();
    if (!(await refresh(button.value))) builder.requestSubmit(button); // the whole page will say what went wrong
  });

  builder.classList.add("scripted");
})();
