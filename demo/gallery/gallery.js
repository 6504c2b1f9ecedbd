import { addressOf, BOTS } from '../common/catalogue.js';
import { find, make } from '../common/dom.js';
import { logEvents } from '../common/event-log.js';
import { useLook } from '../common/look.js';
import { useSnippet } from '../common/snippet.js';

const showSnippet = useSnippet(find('#embed'));
const look = useLook(find('.look'), showLook);
let widget;
/** The model that the reader has entered. It and its key live in this variable only. */
let model;

function chosen() {
  const id = location.hash.slice(1);
  return Object.hasOwn(BOTS, id) ? id : Object.keys(BOTS)[0];
}

/** The element's settings for a bot, without any key. */
function settingsOf(id) {
  const { heading, variables, needsModel } = BOTS[id];
  const connection = needsModel && model && { variables: { connected: true }, modules: { llm: model.endpoint } };
  return { src: addressOf(`bots/${id}.json`), heading, variables, ...connection };
}

function showLook() {
  look.applyTo(widget);
  showSnippet({ attributes: { ...settingsOf(chosen()), ...look.attributes }, setUp: BOTS[chosen()].setUp });
}

function showBot() {
  const id = chosen();
  const { title, hint, setUp, needsModel } = BOTS[id];
  widget = Object.assign(make('bot-automaton'), settingsOf(id));
  // A stored conversation would outlive the connection.
  if (needsModel) widget.storage = 'memory';
  if (needsModel && model?.key) {
    widget.modules = { llm: { ...model.endpoint, headers: { Authorization: `Bearer ${model.key}` } } };
  }
  setUp?.(widget.bot);
  showLook();
  find('.events').replaceChildren();
  find('.stage').replaceChildren(widget);

  document.title = `${title} demo · bot-automaton`;
  find('#hint').textContent = needsModel && model ? `Messages go to ${new URL(model.endpoint.url).host}.` : hint;
  find('#model').hidden = !needsModel;
  find('#edit').href = `playground/#${id}`;
  for (const link of find('#bots').children) link.ariaCurrent = link.hash === `#${id}`;
}

function linkTo([id, { title, summary, icon }]) {
  const picture = make('svg', { viewBox: '0 0 24 24', 'aria-hidden': true }, make('path', { d: icon }));
  return make('a', { href: `#${id}` }, picture, make('b', {}, title), make('span', { class: 'note' }, summary));
}

function connect(event) {
  event.preventDefault();
  const [url, name, key] = ['#url', '#model-name', '#key'].map((field) => find(field).value.trim());
  model = { endpoint: { url, model: name || undefined }, key };
  showBot();
}

find('#bots').append(...Object.entries(BOTS).map(linkTo));
find('#model form').addEventListener('submit', connect);
logEvents(find('.stage'), find('.events'));
addEventListener('hashchange', showBot);
showBot();
