"use strict";

for (const button of document.querySelectorAll("[data-copy]")) {
  const input = document.getElementById(button.dataset.copy);
  button.hidden = false;
  button.addEventListener("click", async () => {
    input.select();
    try {
      await navigator.clipboard.writeText(input.value);
      button.textContent = "Copied";
    } catch {
      // A page without TLS has no clipboard API.
      button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
}

// An element with data-live is replaced by the one with its id on that page, or on this one.
async function refresh(element) {
  if (document.hidden || element.contains(document.activeElement) || !getSelection().isCollapsed) return;
  const response = await fetch(element.dataset.live || location.href);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById(element.id);
  if (fresh && fresh.innerHTML !== element.innerHTML) element.replaceChildren(...fresh.childNodes);
}

for (const element of document.querySelectorAll("[data-live]")) {
  const again = () => setTimeout(() => refresh(element).then(again, again), 1500);
  again();
}
