/** Small bots that several tests share. */

export const echo = {
  initial: 'hello',
  transitions: { CHAT: 'reply' },
  states: {
    hello: { render: { text: 'Hello' } },
    reply: { inputs: { said: { type: 'IM' } }, render: { text: 'You said {{said}}' } },
  },
};

export const steps = {
  initial: 'one',
  states: {
    one: { render: { text: 'One', buttons: [{ content: 'Go', on_click: 'go' }] }, transitions: { go: 'two' } },
    two: { render: { text: 'Two', buttons: [{ content: 'On', on_click: 'go' }] }, transitions: { go: 'three' } },
    three: { render: { text: 'Three' }, transitions: { CHAT: 'one' } },
  },
};

export const saying = (render, rest) => ({ initial: 'only', states: { only: { render, ...rest } } });

export const assistant = {
  initial: 'hello',
  transitions: { CHAT: 'reply' },
  states: {
    hello: { render: { text: 'Hello' } },
    reply: {
      inputs: { said: { type: 'IM' } },
      tasks: [{ module_type: 'LLMModule', module_config: { user_prompt: '{{said}}', output_name: 'reply' } }],
      render: { text: '{{reply}}' },
    },
  },
};

/** A language model that says what the test tells it to, when it is told. Pass `setup` to `mount`. */
export function scriptedModel() {
  let controller;
  const model = {
    signals: [],
    write: (text) => controller.enqueue(text),
    end: () => controller.close(),
    setup: (bot) =>
      bot.module('LLMModule', async function* (_config, { signal }) {
        const reader = new ReadableStream({ start: (started) => (controller = started) }).getReader();
        model.signals.push(signal);
        for (let piece; !(piece = await reader.read()).done;) yield piece.value;
      }),
  };
  return model;
}
