// Deductions from the keyboard, with each item's cap kept in view.

const form = document.getElementById("review");
const items = [...form.querySelectorAll(".deduction")];

/** @param {HTMLInputElement} input */
const pointsIn = (input) => Number(input.value.replace(",", ".")) || 0;

/** @param {HTMLElement} item */
function showCharge(item) {
  const booked = Number(item.dataset.automatic) + pointsIn(item.querySelector("input"));
  const cap = Number(item.dataset.cap);
  item.querySelector("output").value = Math.min(booked, cap).toLocaleString(document.documentElement.lang);
  item.classList.toggle("capped", booked > 0 && booked >= cap);
}

for (const item of items) {
  const input = item.querySelector("input");
  showCharge(item);
  input.addEventListener("input", () => showCharge(item));
  input.addEventListener("keydown", (event) => {
    const change = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!change) return;
    event.preventDefault();
    input.value = Math.max(0, Math.min(Math.round(pointsIn(input)) + change, Number(item.dataset.cap))) || "";
    showCharge(item);
  });
}

document.addEventListener("keydown", (event) => {
  const item = event.altKey && items[Number(event.code.replace("Digit", "")) - 1];
  if (item) {
    event.preventDefault();
    item.querySelector("input").focus();
  } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit(form.querySelector("button[name=next]"));
  }
});

const urgent = form.querySelector("[aria-invalid=true]") ?? form.querySelector("[name^=reply-]:placeholder-shown");
(urgent ?? form.querySelector("details[open] input"))?.focus({ preventScroll: !urgent });
