// Undo and redo for typing and fixes alike. A browser forgets its own history when a script changes the text.

const MOST_STEPS = 200;
// Keystrokes that follow each other this closely are undone together.
const BURST_MS = 700;

export class History {
  #past = [];
  #future = [];
  #typedAt = -Infinity;

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  // Note that `text` has just been changed.
  record(text, { typed }) {
    const now = performance.now();
    if (!typed || now - this.#typedAt > BURST_MS) {
      this.#past = [...this.#past.slice(1 - MOST_STEPS), text];
    }
    this.#typedAt = typed ? now : -Infinity;
    this.#future = [];
  }

  undo(text) {
    return this.#move(text, this.#past, this.#future);
  }

  redo(text) {
    return this.#move(text, this.#future, this.#past);
  }

  #move(text, from, to) {
    if (!from.length) return text;
    this.#typedAt = -Infinity;
    to.push(text);
    return from.pop();
  }
}
