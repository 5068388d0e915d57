// The answer form's conveniences: a live preview, a draft, and pasting a matrix into the grid.
"use strict";

(() => {
  const form = document.querySelector(".answer-form");
  if (!form?.elements.preview) return;
  const readings = [...form.querySelectorAll(".reading")];
  const previewButton = form.elements.preview;
  const inputs = [...form.querySelectorAll("textarea, input:not([type=hidden], [type=file], [type=checkbox])")];
  const draftKey = `draft ${location.pathname} ${form.dataset.draft}`;
  let timer, pending;

  // Only a box whose reading has changed is written, so a screen reader announces that one alone.
  function show(html) {
    const answer = document.createElement("template");
    answer.innerHTML = html;
    for (const reading of readings) {
      const fresh = [...answer.content.children].find((each) => each.dataset.field === reading.dataset.field)?.innerHTML ?? "";
      if (reading.innerHTML !== fresh) reading.innerHTML = fresh;
    }
  }

  async function showPreview() {
    pending?.abort();
    const shown = inputs.filter((input) => input.name !== "entry" && input.offsetParent);
    if (!shown.some((input) => (input.type === "radio" ? input.checked : input.value.trim()))) {
      show("");
      return;
    }
    const { signal } = (pending = new AbortController());
    try {
      const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
      const response = await fetch(form.dataset.preview, { method: "POST", body, signal, redirect: "error" });
      if (!response.ok) throw new Error(response.statusText);
      show(await response.text());
    } catch {
      if (signal.aborted) return;
      // An old preview would mislead. The button's own page explains what went wrong.
      show("");
      previewButton.hidden = false;
    }
  }

  // Storage may be forbidden, in a frame for instance.
  function saveDraft() {
    try {
      const state = inputs.map((input) => (input.type === "radio" ? input.checked : input.value));
      sessionStorage.setItem(draftKey, JSON.stringify(state));
    } catch {}
  }

  function restoreDraft() {
    try {
      const state = JSON.parse(sessionStorage.getItem(draftKey));
      if (state?.length !== inputs.length) return;
      inputs.forEach((input, i) => (input[input.type === "radio" ? "checked" : "value"] = state[i]));
      showPreview();
    } catch {}
  }

  form.addEventListener("input", ({ target }) => {
    // The mark beside a box is for what was sent.
    target.closest(".step")?.classList.add("edited");
    saveDraft();
    clearTimeout(timer);
    timer = setTimeout(showPreview, 450);
  });

  const named = ({ dataset: { member } }, text) => (member && !text.includes("=") ? `${member} = ${text}` : text);

  // Tabs part the columns, as on the server, since a cell may hold a comma or a space.
  function moveIntoBox(grid) {
    const lines = [...grid.querySelectorAll(".equation")].flatMap((matrix) => {
      const rows = [...matrix.querySelectorAll(".cells > div")].map((row) => [...row.children].map((cell) => cell.value.trim()));
      if (!rows.flat().some(Boolean)) return [];
      return named(matrix, `[${rows.map((row) => row.map((cell) => cell || "…").join("\t")).join("; ")}]`);
    });
    if (lines.length) form.elements[grid.dataset.box].value = lines.join("\n");
  }

  // A whole matrix pasted into a cell goes to the box, where the server's reader takes any notation.
  form.addEventListener("paste", (event) => {
    const grid = event.target.closest(".as-grid");
    const text = event.clipboardData.getData("text").trim();
    if (!grid || !/[\n\t;[]/.test(text)) return;
    event.preventDefault();
    form.querySelectorAll(".as-grid").forEach(moveIntoBox);
    const box = form.elements[grid.dataset.box];
    form.elements.entry.value = "text";
    const matrix = event.target.closest(".equation");
    const others = matrix.dataset.member ? box.value.split("\n").filter((line) => line && !line.startsWith(named(matrix, ""))) : [];
    box.value = [...others, named(matrix, text)].join("\n");
    box.focus();
    form.dispatchEvent(new Event("input"));
  });

  // A file goes at once, so that it is kept with a draft and outlives a failed sending.
  form.addEventListener("change", async ({ target }) => {
    const panel = target.closest(".attachment");
    if (!panel || !target.files?.length) return;
    const body = new FormData();
    body.append("csrf_token", form.elements.csrf_token.value);
    body.append(target.name, target.files[0]);
    const reply = await fetch(panel.dataset.uploadTo, { method: "POST", body, redirect: "error" })
      .then((response) => response.json())
      .catch(() => ({ error: panel.dataset.failed }));
    panel.querySelector("[role=alert]").textContent = reply.error ?? "";
    target.value = "";
    if (!reply.name) return;
    const [kept, link] = panel.querySelectorAll("[type=checkbox], a");
    Object.assign(kept, { value: reply.name, checked: true });
    Object.assign(link, { href: reply.address, textContent: reply.name });
    kept.parentElement.hidden = false;
    kept.dispatchEvent(new Event("input", { bubbles: true }));
  });

  previewButton.hidden = true;
  // Under a time limit the server keeps the draft, and names none here.
  if (form.dataset.draft && !("posted" in form.dataset) && !/[?&]answer=\d+(&|$)/.test(location.search)) restoreDraft();
})();
