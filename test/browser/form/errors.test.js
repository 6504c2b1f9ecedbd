import { expect } from '@open-wc/testing';
import { choices, field, openForm } from './stage.js';

describe('the errors of a form', () => {
  const fields = [
    field('name'),
    field('my age', 'integer', { description: 'In years.' }),
    field('tags', 'array', { value: ['a', 'b'] }),
    field('extras', 'array', { choices: choices('x', 'y') }),
  ];

  it('are tied to their fields, focus the first, and keep what was entered', async () => {
    const form = await openForm(fields);
    form.type('name', 'Ana');
    await form.submit();
    await form.ask({ errors: { 'tags[1]': 'Too short.', 'my age': 'Required.', 'extras[0]': 'Sold out.' } });
    expect(form.root.activeElement.name).to.equal('my age');
    expect(form.control('my age')).to.have.attribute('aria-invalid', 'true');
    expect(form.description('my age')).to.equal('Required. In years.');
    expect(['tags[0]', 'tags[1]', 'extras'].map(form.description)).to.eql(['', 'Too short.', 'Sold out.']);
    expect(form.control('name')).not.to.have.attribute('aria-invalid');
    expect(form.control('name').value).to.equal('Ana');
  });

  it('go when their field is edited, and do not take the focus again on a redraw', async () => {
    const form = await openForm(fields);
    const errors = { name: 'Required.', 'my age': 'Required.' };
    await form.ask({ errors });
    form.type('name', 'A');
    await form.ask({ errors });
    expect(form.root.activeElement.name).to.equal('name');
    expect(['name', 'my age'].map(form.description)).to.eql(['', 'Required. In years.']);
  });

  it('never pass to the next row when one is removed', async () => {
    const form = await openForm(fields);
    await form.ask({ errors: { 'tags[0]': 'Too short.' } });
    form.part('remove').click();
    expect(form.description('tags[0]')).to.equal('');
  });

  it('focus the first control of a list that is wrong as a whole', async () => {
    const form = await openForm(fields);
    await form.ask({ errors: { tags: 'Give at least 3.' } });
    expect(form.root.activeElement.name).to.equal('tags[0]');
    expect(form.root.textContent).to.include('Give at least 3.');
  });
});
