"use strict";
// The page asks for itself again, and swaps in the answer when it has changed.
const pause = 1000, patience = 5000;
const lost = document.getElementById("lost");
let tag = "", heard = new Date();

async function update() {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), patience);
  try {
    const answer = await fetch(location.pathname, { cache: "no-store", headers: tag ? { "If-None-Match": tag } : {}, signal: request.signal });
    if (answer.status !== 304) {
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      const shown = document.querySelector("main"), fresh = page.querySelector("main");
      if (!answer.ok || !fresh) throw new Error("the answer is not the page");
      if (!shown.isEqualNode(fresh)) shown.replaceWith(fresh);
      document.title = page.title;
      tag = answer.headers.get("ETag");
    }
    heard = new Date();
    lost.hidden = true;
  } catch {
    if (lost.hidden) {
      lost.textContent = `Lost touch with the room. This is the count as it stood at ${heard.toLocaleTimeString()}. Trying again.`;
      lost.hidden = false;
    }
  }
  clearTimeout(timer);
  setTimeout(update, pause);
}
setTimeout(update, pause);
