import { make } from './dom.js';

const PROMISE =
  'The key stays in this tab’s memory and goes to that address only. On a real site, keep it on the relay.';

/** Fills `section` with a form for a language model. What the reader enters is kept in memory only. */
export function useModel(section, onConnect) {
  const field = (attributes) =>
    make('input', { class: 'field', autocapitalize: 'off', spellcheck: false, ...attributes });
  const url = field({ type: 'url', placeholder: 'http://localhost:11434/v1', required: '' });
  const name = field();
  const key = field({ type: 'password' });
  const status = make('span', { class: 'note', 'aria-live': 'polite' });
  const form = make(
    'form',
    { autocomplete: 'off' },
    make('label', {}, 'OpenAI-compatible address', url),
    make('label', {}, 'Model', name),
    make('label', {}, 'Key, if it needs one', key),
    make('p', { class: 'note' }, PROMISE),
    make('button', { class: 'button main' }, 'Connect'),
  );
  section.append(make('header', {}, make('h2', {}, 'Connect a model'), status), form);
  let llm;
  let headers;

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    llm = { url: url.value, model: name.value.trim() || undefined };
    headers = key.value.trim() ? { Authorization: `Bearer ${key.value.trim()}` } : undefined;
    status.textContent = 'Address set';
    onConnect();
  });

  return {
    /** The element's settings that may stand in a snippet, which the key may not. */
    get settings() {
      return llm && { variables: { connected: true }, modules: { llm } };
    },

    applyTo(widget) {
      if (llm) widget.modules = { llm: { ...llm, headers } };
    },
  };
}
