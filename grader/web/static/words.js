// The Markdown box: a picture goes in at the cursor, and the preview follows the typing.
// Listeners are on the document, so that a box added later works too.
"use strict";

{
  const lastEdited = new WeakMap();
  let waiting;

  const post = (address, box, values) => {
    const headers = { "X-CSRF-Token": box.closest("form").elements.csrf_token.value };
    const body = new FormData();
    for (const [name, value] of Object.entries(values)) body.append(name, value);
    return fetch(address, { method: "POST", headers, body, redirect: "error" });
  };

  const insert = async (panel) => {
    const box = panel.closest("[data-words]");
    const [file, alt] = panel.querySelectorAll("input");
    const reply = await post(panel.dataset.upload, box, { picture: file.files[0] ?? "", alt: alt.value })
      .then((response) => response.json())
      .catch(() => ({ error: box.dataset.failed }));
    panel.querySelector("[role=alert]").textContent = reply.error ?? "";
    if (reply.error) return;
    file.value = alt.value = "";
    const edited = lastEdited.get(box);
    const area = edited ?? box.querySelector("textarea");
    const place = edited ? area.selectionEnd : area.value.length;
    area.setRangeText(`${place ? "\n\n" : ""}${reply.markdown}\n\n`, place, place, "end");
    area.focus();
    area.dispatchEvent(new Event("input", { bubbles: true }));
  };

  const preview = async (area) => {
    const box = area.closest("[data-words]");
    const place = box.querySelector("[data-words-preview]");
    if (!place) return;
    const text = area.value;
    const response = await post(place.dataset.wordsPreview, box, { text }).catch(() => null);
    const html = response?.ok ? await response.text() : null;
    if (html !== null && text === area.value) place.innerHTML = html.trim();
  };

  document.addEventListener("focusin", ({ target }) => {
    if (target.matches("[data-words] textarea")) lastEdited.set(target.closest("[data-words]"), target);
  });
  document.addEventListener("input", ({ target }) => {
    if (!target.matches("[data-words] textarea")) return;
    clearTimeout(waiting);
    waiting = setTimeout(preview, 300, target);
  });
  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-words] [data-insert]")) insert(target.closest("[data-upload]"));
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("[data-upload] input[type=text]")) return;
    event.preventDefault();
    insert(event.target.closest("[data-upload]"));
  });
}
