const ask = (type, more) => ({ type, user_input: true, ...more });
const optional = { validations: { required: false } };

/** A bot whose Order button opens a form with every kind of field. */
export const everyField = {
  initial: 'home',
  states: {
    home: {
      render: { text: 'Hello', buttons: [{ content: 'Order', on_click: 'order' }] },
      transitions: { order: 'order' },
    },
    order: {
      name: 'Request a quote',
      inputs: {
        name: ask('text', { description: 'As it stands on your card.', placeholder: 'First and last name' }),
        email: ask('text', { format: 'email' }),
        phone: ask('text', { format: 'tel', ...optional }),
        site: ask('text', { format: 'url', ...optional }),
        password: ask('text', { format: 'password' }),
        note: ask('text', { format: 'multiline', ...optional }),
        budget: ask('number', { default_value: 1.5 }),
        seats: ask('integer'),
        day: ask('date'),
        length: ask('duration'),
        size: ask('text', { choices: ['Small', 'Large'], default_value: 'Small' }),
        plan: ask('text', { choices: ['Monthly', 'Yearly'] }),
        colour: ask('text', { choices: ['Red', 'Orange', 'Yellow', 'Green', 'Blue', 'Violet'] }),
        extras: ask('array', { choices: ['Gift wrap', 'Insurance'] }),
        news: ask('boolean', { name: 'Send me news', description: 'Once a month.' }),
        photo: ask('image'),
        voice: ask('audio', optional),
        film: ask('video', optional),
        contract: ask('file'),
        notes: ask('text_file', optional),
        address: ask('object', {
          properties: { city: { type: 'text' }, lines: { type: 'array', items: { type: 'text' } } },
        }),
      },
      render: { text: 'Thanks' },
    },
  },
};
