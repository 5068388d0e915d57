// The marking queue's keys. They go by place on the keyboard, since Alt changes what a key types.
"use strict";

document.addEventListener("keydown", (event) => {
  const form = document.querySelector("[data-marking]");
  const control = event.altKey && !event.ctrlKey && form.querySelector(`[data-key="${event.code}"]`);
  if (control) control.click();
  else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  else return;
  event.preventDefault();
});
