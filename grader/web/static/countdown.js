// Counts a time limit down, and saves what is typed under it. The server's clock decides.
"use strict";

(() => {
  const bar = document.querySelector(".countdown");
  const clock = bar.querySelector("[role=timer]");
  const note = bar.querySelector("[role=status]");
  const marker = document.querySelector("[data-save]");
  const form = marker?.form;
  const endsIn = (seconds) => Date.now() + 1000 * seconds;
  let end = endsIn(bar.dataset.seconds);
  let changed = false;
  let saving = false;
  let warned = end - Date.now() < 300_000;

  async function save(leaving = false) {
    if (!changed || (saving && !leaving)) return;
    [changed, saving] = [false, true];
    const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    try {
      const response = await fetch(marker.dataset.save, { method: "POST", body, keepalive: leaving, redirect: "error" });
      const reply = await response.json();
      note.textContent = reply.error ?? note.dataset.saved;
      if (!reply.error) end = endsIn(reply.seconds);
    } catch {
      changed = true;
      note.textContent = note.dataset.unsaved;
    }
    saving = false;
  }

  let ticks = 0;
  const ticking = setInterval(() => {
    const left = Math.max(Math.ceil((end - Date.now()) / 1000), 0);
    const parts = [Math.floor(left / 3600), Math.floor(left / 60) % 60, left % 60];
    clock.textContent = parts.slice(parts[0] ? 0 : 1).map((part) => String(part).padStart(2, "0")).join(":");
    bar.classList.toggle("soon", left <= 300);
    if (left <= 300 && !warned) [warned, note.textContent] = [true, note.dataset.soon];
    if (left <= 10 || ++ticks % 8 === 0) save();
    // By then the server has handed in what was saved, or has given more time.
    if (Date.now() > end + 2500) {
      clearInterval(ticking);
      location.replace(location.pathname);
    }
  }, 250);

  form?.addEventListener("input", () => {
    changed = true;
    note.textContent = "";
  });
  form?.addEventListener("submit", () => save(true));
  document.addEventListener("visibilitychange", () => save(true));
  addEventListener("pagehide", () => save(true));
})();
