"use strict";

// The page's button does the same without this file.
document.querySelector("form[data-send-now]")?.submit();

// After a registration the platform waits for this message, and then closes the frame.
document.querySelector("[data-close-registration]")?.addEventListener("click", () => {
  (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
