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
  const jumps = document.querySelector(".jumps");
  for (const section of form.querySelectorAll(".section")) {
    jumps?.append(jumps.querySelector(`[href="#${section.id}"]`));
  }
}

// Tab passes over an empty box that nothing calls for.
function setIdle(control, unneeded) {
  const idle = unneeded && !control.value;
  control.classList.toggle("idle", idle);
  control.tabIndex = idle || control.closest(".skipped") ? -1 : 0;
}

function skipIdleParts(row) {
  const part = (name) => row.querySelector(`[name$=".${name}"]:not([type=hidden])`);
  const idle = [
    [part("significant"), part("abnormal")?.value !== "abnormal" && !row.querySelector("th .tag.alert")],
    [part("not_performed_reason"), !part("not_performed")?.checked],
    [part("titre"), row.querySelector(".result select")?.value !== "positive"],
  ];
  for (const [control, unneeded] of idle) {
    if (control) setIdle(control, unneeded);
  }
}

// A section that was not done folds away, unless it holds something to clear or to answer.
function foldIfNotDone(table) {
  const rows = table.querySelector(".results");
  const ticked = table.querySelector(".not-done :checked");
  const inUse = () =>
    rows.querySelector(".with-notices, input:checked") ||
    [...rows.querySelectorAll("input:not([type]), select")].some(
      (control) => control.value && !control.name.endsWith(".unit"),
    );
  rows.hidden = Boolean(ticked) && !inUse();
  const why = table.querySelector(".why input");
  if (why) setIdle(why, !ticked);
}

function offerUnit(testBox) {
  const test = [...testBox.list.options].find((option) =>
    [option.value, option.dataset.code, option.dataset.loinc].some(
      (name) => name?.toLowerCase() === testBox.value.trim().toLowerCase(),
    ),
  );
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
      stop.tabIndex >= 0 && stop.type !== "hidden" && !stop.closest("details:not([open]), [hidden]"),
  );
  next?.focus();
  next?.select?.();
}

// A form that is saved half filled comes back with a decision to make for each blank.
function offerToIgnoreBlanks(form) {
  const undecided = () =>
    [...form.querySelectorAll(".decision:has([value='']:checked)")].filter((decision) => {
      const box = form.elements[decision.querySelector("input").name.replace(/\.action$/, "")];
      return box?.value === "" && box.ariaInvalid === "true";
    });
  const summary = document.querySelector(".error-summary");
  if (!summary || undecided().length < 2) return;
  const button = summary.appendChild(document.createElement("button"));
  button.textContent = "Choose Ignore Value for every blank";
  const outcome = summary.appendChild(document.createElement("p"));
  outcome.role = "status";
  button.addEventListener("click", () => {
    for (const decision of undecided()) decision.querySelector("[value=ignore]").checked = true;
    outcome.textContent = "Each blank will be a pending edit. Settle what else is listed, then press Save.";
    for (const link of summary.querySelectorAll("li a")) {
      link.parentElement.hidden = form.elements[`${link.hash.slice(1)}.action`]?.value === "ignore" &&
        form.elements[link.hash.slice(1)].value === "";
    }
  });
}

for (const form of document.querySelectorAll("form.sheet")) {
  offerToIgnoreBlanks(form);
  const conditional = form.querySelectorAll("[data-asked-by]");
  conditional.forEach(skipIfNotAsked);
  form.querySelectorAll(".results tbody tr").forEach(skipIdleParts);
  form.querySelectorAll(".lab-table").forEach(foldIfNotDone);

  const followAnswer = (target) => {
    conditional.forEach(skipIfNotAsked);
    form.querySelectorAll("[data-asked-by] .results tbody tr").forEach(skipIdleParts);
    if (target.closest(".results tr")) skipIdleParts(target.closest("tr"));
    if (target.closest(".not-done")) foldIfNotDone(target.closest(".lab-table"));
  };

  form.addEventListener("input", ({ target }) => {
    followAnswer(target);
    if (target.closest(".outside")) markOutsideRange(target.closest(".outside"));
    const decision = target.closest(".override")?.parentElement;
    if (decision?.querySelector("[value='']:checked[type=radio]")) {
      decision.querySelector("[value=override][type=radio]").checked = true;
    }
  });

  form.addEventListener("change", ({ target }) => {
    followAnswer(target);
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
