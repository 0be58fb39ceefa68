// Comforts while filling in a form. The server decides; nothing here changes what is saved unseen.
"use strict";

function plainNumber(text) {
  const plain = text.trim().replace("\u2212", "-").replace(",", ".");
  return /^-?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : null;
}

// data-range is "2.0 to 14.0", "at least 0" or "at most 5".
function markOutsideRange(item) {
  const [first, second, last] = item.dataset.range.split(" ");
  const low = second === "to" ? Number(first) : second === "least" ? Number(last) : -Infinity;
  const high = second === "least" ? Infinity : Number(last);
  const value = plainNumber(item.querySelector("input").value);
  const measured = value !== null && value !== -9 && value !== -1;
  item.classList.toggle("outside", measured && (value < low || value > high));
}

// What is not asked is dimmed and left out of the Tab order, unless it holds something to clear.
function skipIfNotAsked(block) {
  const source = document.getElementById(block.dataset.askedBy);
  if (!source || !("value" in source)) return;
  const typed = source.type === "checkbox" && !source.checked ? "" : source.value.trim();
  const answer = String(plainNumber(typed) ?? typed).toLowerCase();
  const wanted = block.dataset.askedFor.toLowerCase().split(" ");
  const asked = [answer, typed.toLowerCase(), typed ? "given" : "blank"].some((code) => wanted.includes(code));
  const controls = [...block.querySelectorAll("input:not([type]), select, textarea")];
  const filled = controls.some((control) => control.value && !control.name.endsWith(".unit"));
  const skipped = !asked && !filled;
  block.classList.toggle("skipped", skipped);
  for (const control of block.querySelectorAll("input, select, textarea")) {
    control.tabIndex = skipped ? -1 : 0;
  }
}

function showPanelFirst(form, panel) {
  const first = form.querySelector(".section[data-panel], .section:has(.not-done)");
  if (!first) return;
  const place = document.createComment("");
  first.before(place);
  place.replaceWith(...[...form.querySelectorAll(".section")].filter((section) => section.dataset.panel === panel));
}

function offerUnit(testBox) {
  const test = [...testBox.list.options].find((option) => option.value === testBox.value);
  const unit = testBox.form.elements[testBox.name.replace(".test", ".unit")];
  if (test && (!unit.value || unit.value === unit.dataset.offered)) {
    unit.value = unit.dataset.offered = test.dataset.unit;
  }
}

// Enter goes on to the next question or row, as on a keypad, and does not send half a form.
function goToNextAnswer(form, from) {
  const stops = form.querySelectorAll(".answer :is(input, select, textarea), .result :is(input, select), [list=tests], .primary");
  const next = [...stops].find(
    (stop) =>
      from.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING &&
      stop.tabIndex >= 0 && stop.type !== "hidden" && !stop.closest("details:not([open])"),
  );
  next?.focus();
  next?.select?.();
}

for (const form of document.querySelectorAll("form.sheet")) {
  const conditional = form.querySelectorAll("[data-asked-by]");
  conditional.forEach(skipIfNotAsked);

  form.addEventListener("input", ({ target }) => {
    conditional.forEach(skipIfNotAsked);
    if (target.closest(".outside")) markOutsideRange(target.closest(".outside"));
    const decision = target.closest(".override")?.parentElement;
    if (decision?.querySelector("[value='']:checked[type=radio]")) {
      decision.querySelector("[value=override][type=radio]").checked = true;
    }
  });

  form.addEventListener("change", ({ target }) => {
    const item = target.closest(".answer")?.parentElement;
    if (item?.dataset.range) markOutsideRange(item);
    if (item && "choosesPanel" in item.dataset) showPanelFirst(form, target.value);
    if (target.list?.id === "tests") offerUnit(target);
  });

  form.addEventListener("keydown", (event) => {
    const inAnswer = event.target.matches(".answer input, .results tr:not(.with-notices) input");
    if (event.key !== "Enter" || !inAnswer || "enterSaves" in form.dataset) return;
    event.preventDefault();
    goToNextAnswer(form, event.target);
  });
}
