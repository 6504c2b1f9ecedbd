const PREFIX = 'bot-automaton-playground:';

/** Stands in for storage that is blocked or full, until the page is closed. */
const unsaved = new Map();

export function load(name) {
  try {
    return unsaved.get(name) ?? localStorage.getItem(PREFIX + name);
  } catch {
    return null;
  }
}

/** Gives false if the text will not survive a reload. */
export function save(name, text) {
  try {
    localStorage.setItem(PREFIX + name, text);
    unsaved.delete(name);
    return true;
  } catch {
    unsaved.set(name, text);
    return false;
  }
}
