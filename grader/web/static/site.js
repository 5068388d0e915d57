// Conveniences only: every page works without this file.
"use strict";

for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // Plain http and frames have no clipboard API.
      getSelection().selectAllChildren(source);
      if (!document.execCommand("copy")) return;
    }
    button.textContent = button.dataset.copied;
    setTimeout(() => (button.textContent = label), 2000);
  });
}

for (const list of document.querySelectorAll("select[data-local-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  // A browser may know a zone by an older name, such as Asia/Calcutta.
  const same = ({ value }) => {
    try {
      return new Intl.DateTimeFormat("en", { timeZone: value }).resolvedOptions().timeZone === zone;
    } catch {
      return false;
    }
  };
  const options = [...list.options];
  const own = options.find((option) => option.value === zone) ?? options.find(same);
  if (own) list.prepend(own);
  if (own && list.dataset.localZone === "choose") list.value = own.value;
}

// A second click would find a single-use link already spent, and hide the first one's result.
for (const form of document.querySelectorAll("form[data-once]")) {
  let sentAt = -Infinity;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sentAt < 3000) event.preventDefault();
    else sentAt = event.timeStamp;
  });
}

// An answer that met an outage keeps its time only while it is tried again, so try through the night.
for (const notice of document.querySelectorAll("[data-resend]")) {
  notice.hidden = false;
  setTimeout(() => notice.closest("form").requestSubmit(), 60_000);
}
