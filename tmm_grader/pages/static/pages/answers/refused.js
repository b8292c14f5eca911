// Text that the server refused because another tab had a newer answer. It is kept until the
// student takes it back or discards it.

/**
 * @param {HTMLElement} box of the answer @param {string} key in localStorage
 * @param {(text: string) => void} takeBack
 * @returns {(text: string) => void} call it with each refused text
 */
export function keepRefused(box, key, takeBack) {
  function remember(text) {
    try {
      text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text);
    } catch {
      // The notice on the page still has it.
    }
  }

  function show(text) {
    const notice = document.getElementById("refused").content.firstElementChild.cloneNode(true);
    const option = [...box.querySelectorAll("option, [type=radio]")].find((one) => one.value === text);
    notice.querySelector("q").textContent = option ? (option.closest("label") ?? option).textContent.trim() : text;
    notice.addEventListener("click", (event) => {
      if (!event.target.matches("button")) return;
      if (event.target.value === "mine") takeBack(text);
      remember(null);
      notice.remove();
    });
    box.querySelector(".refused")?.remove();
    box.append(notice);
    remember(text);
  }

  try {
    if (localStorage.getItem(key) !== null) show(localStorage.getItem(key));
  } catch {
    // Nothing can have been stored.
  }
  return show;
}
