// The page's behaviour. It is a client of /v2/check like any other, and the writer's text only ever becomes text nodes.

import { History } from "./history.js";

const PAUSE_MS = 350;
const RETRY_MS = 2000;
const LONGEST_QUOTED = 48;

const [area, underlines, list, status, style, undoButton, redoButton, template] =
  ["text", "underlines", "findings", "status", "style", "undo", "redo", "finding"].map(id => document.getElementById(id));
const history = new History();

// The text as it was before the latest input.
let text = area.value;
// The server's matches, each with its `mark` in the text and its `note` in the list.
let matches = [];
let timer, request;

const endOf = match => match.offset + match.length;
const classOf = match => match.shortMessage.toLowerCase().replaceAll(" ", "-");
const oneLine = words => words.replace(/\s+/g, " ");

function say(message, { problem = false } = {}) {
  status.textContent = message;
  status.classList.toggle("problem", problem);
}

function checkSoon(delay) {
  clearTimeout(timer);
  request?.abort();
  list.setAttribute("aria-busy", "true");
  timer = setTimeout(check, delay);
}

async function check() {
  const { signal } = (request = new AbortController());
  const body = new URLSearchParams({ text, language: "en", style: style.value });
  const slow = setTimeout(() => signal.aborted || say("Checking…"), PAUSE_MS);
  try {
    const response = await fetch("v2/check", { method: "POST", body, signal });
    if (response.ok) {
      show(await response.json());
    } else {
      say(await response.text(), { problem: true });
      if (response.status === 503) return checkSoon(RETRY_MS);
    }
  } catch {
    if (signal.aborted) return;
    say("The server cannot be reached. Your text is safe here; trying again…", { problem: true });
    return checkSoon(RETRY_MS);
  } finally {
    clearTimeout(slow);
  }
  list.setAttribute("aria-busy", "false");
}

function show(reply) {
  const focused = matches.find(match => match.note.contains(document.activeElement));
  // A note that still holds is kept, so that a check does not take a button from under the reader.
  const identity = match => JSON.stringify([match.offset, match.length, match.message, match.replacements]);
  const shown = new Map(matches.map(match => [identity(match), match]));
  setMatches(reply.matches.map(match => shown.get(identity(match)) ?? withElements(match)));
  if (focused && !matches.includes(focused)) focusFrom(focused.offset);

  const english = reply.language.detectedLanguage.confidence;
  const count = `${matches.length || "No"} finding${matches.length === 1 ? "" : "s"}.`;
  if (!text.trim()) say("");
  else if (english === 0) say("The text is not English, so it was not checked.");
  else say(english < 1 ? `${count} Text that is not English was skipped.` : count);
}

function withElements(match) {
  const marked = text.slice(match.offset, endOf(match));
  match.mark = document.createElement("mark");
  match.mark.textContent = marked;
  match.note = template.content.firstElementChild.cloneNode(true);
  match.mark.className = match.note.className = classOf(match);

  const part = selector => match.note.querySelector(selector);
  const quoted = [...oneLine(marked)];
  part("strong").textContent = match.shortMessage;
  part(".quoted").textContent = quoted.slice(0, LONGEST_QUOTED).join("") + (quoted.length > LONGEST_QUOTED ? "…" : "");
  part(".message").textContent = match.message;
  part(".heading").title = "Go to this place in the text";
  part(".heading").onclick = () => goTo(match);
  part(".close").onclick = () => select(null);
  for (const { value } of match.replacements) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "fix" });
    button.textContent = oneLine(value);
    button.setAttribute("aria-label", `Change to: ${oneLine(value)}`);
    button.onclick = event => apply(match, value, { byKeyboard: event.detail === 0 });
    part(".fixes").append(button);
  }
  match.note.addEventListener("focusin", () => match.note.classList.contains("current") || select(match));
  return match;
}

function setMatches(wanted) {
  const kept = new Set(wanted);
  for (const match of matches) if (!kept.has(match)) match.note.remove();
  matches = wanted;
  const pieces = document.createDocumentFragment();
  let position = 0;
  let nextNote = list.firstElementChild;
  for (const match of matches) {
    pieces.append(text.slice(position, match.offset), match.mark);
    position = endOf(match);
    if (match.note === nextNote) nextNote = nextNote.nextElementSibling;
    else list.insertBefore(match.note, nextNote);
  }
  // The extra line end makes room for a last line that is still empty.
  pieces.append(text.slice(position) + "\n");
  underlines.replaceChildren(pieces);
}

function select(chosen, { raised = false } = {}) {
  for (const match of matches) {
    match.mark.classList.toggle("current", match === chosen);
    match.note.classList.toggle("current", match === chosen);
    match.note.classList.toggle("raised", raised && match === chosen);
  }
}

function selectAtCaret() {
  const caret = area.selectionStart;
  const match = matches.find(each => each.offset <= caret && caret <= endOf(each));
  select(match, { raised: true });
  // Only the list scrolls: the text must stay where the writer is looking.
  if (!match) return;
  const [panel, { offsetTop, offsetHeight }] = [list.parentElement, match.note];
  panel.scrollTop = Math.min(offsetTop, Math.max(panel.scrollTop, offsetTop + offsetHeight - panel.clientHeight));
}

function goTo(match) {
  area.focus({ preventScroll: true });
  area.setSelectionRange(endOf(match), endOf(match));
  select(match, { raised: true });
  match.mark.scrollIntoView({ block: "nearest" });
}

// Put the focus on the first note from `offset` on, or else in the text.
function focusFrom(offset) {
  const match = matches.find(each => each.offset >= offset);
  if (match) (match.note.querySelector(".fix") ?? match.note.querySelector(".heading")).focus();
  else area.focus({ preventScroll: true });
}

function apply(match, replacement, { byKeyboard }) {
  history.record(text, { typed: false });
  matches = matches.filter(each => each !== match);
  match.note.remove();
  replaceText(text.slice(0, match.offset) + replacement + text.slice(endOf(match)));
  if (byKeyboard) focusFrom(match.offset);
}

function replaceText(wanted) {
  if (wanted === text) return;
  area.value = wanted;
  const caret = follow(0);
  area.setSelectionRange(caret, caret);
}

// Bring everything into line with the text area, and return where the change ends.
function follow(delay) {
  const [before, after] = [text, area.value];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // Until the server answers, matches clear of the change move with their words, and the others go.
  const clear = matches.filter(match => endOf(match) < head || match.offset > before.length - tail);
  for (const match of clear) if (match.offset > head) match.offset += after.length - before.length;
  text = after;
  setMatches(clear);
  area.scrollTop = 0;
  undoButton.setAttribute("aria-disabled", !history.canUndo);
  redoButton.setAttribute("aria-disabled", !history.canRedo);
  checkSoon(delay);
  return after.length - tail;
}

const undo = () => replaceText(history.undo(text));
const redo = () => replaceText(history.redo(text));

area.addEventListener("input", event => {
  if (area.value === text) return;
  history.record(text, { typed: !/Paste|Drop|Cut/.test(event.inputType) });
  select(null);
  follow(PAUSE_MS);
});
area.addEventListener("beforeinput", event => {
  const action = { historyUndo: undo, historyRedo: redo }[event.inputType];
  if (!action) return;
  event.preventDefault();
  action();
});
area.addEventListener("click", selectAtCaret);
area.addEventListener("keyup", event => /^(Arrow|Home|End|Page)/.test(event.key) && selectAtCaret());
area.addEventListener("keydown", event => {
  // From an underlined place, Tab goes straight to its fixes.
  const match = event.key === "Tab" && !event.shiftKey && matches.find(each => each.note.classList.contains("current"));
  if (!match) return;
  event.preventDefault();
  focusFrom(match.offset);
});
document.addEventListener("keydown", event => {
  const key = (event.key ?? "").toLowerCase();
  if ((event.ctrlKey || event.metaKey) && !event.altKey && (key === "z" || key === "y")) {
    event.preventDefault();
    (key === "y" || event.shiftKey ? redo : undo)();
  } else if (key === "escape") {
    const match = matches.find(each => each.note.contains(document.activeElement));
    if (match) goTo(match);
    else select(null);
  }
});
undoButton.onclick = undo;
redoButton.onclick = redo;
style.onchange = () => checkSoon(0);
follow(0);
