// A table's file is read in the browser into its field, and from there is saved like typed text.

const MOST_BYTES = 400_001; // just over what the server reads, so that it says the text is too long

/** @param {HTMLInputElement} input */
export function fillFromFile(input) {
  const field = document.getElementById(input.dataset.fills);
  input.hidden = false;
  input.addEventListener("change", async () => {
    if (!input.files.length) return;
    const bytes = new Uint8Array(await input.files[0].slice(0, MOST_BYTES).arrayBuffer());
    const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
    const text = new TextDecoder(encoding).decode(bytes);
    input.value = "";
    if (/^%PDF|[\0-\x08]/.test(text)) {
      document.getElementById(`${field.id}-echo`).textContent = input.dataset.notText;
      return;
    }
    field.value = text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
