import { expect } from '@open-wc/testing';
import { choices, field, openForm } from './stage.js';

describe('the values of a form', () => {
  it('are the raw text of whatever is typed', async () => {
    const form = await openForm([
      field('name'),
      field('price', 'number'),
      field('day', 'date'),
      field('wait', 'duration'),
      field('note', 'text', { format: 'multiline' }),
      field('empty', 'integer'),
    ]);
    const typed = { name: ' <b>Ana</b>', price: '1.234,5', day: '2026-03-24', wait: 'P1D', note: 'a\nb' };
    for (const [name, text] of Object.entries(typed)) form.type(name, text);
    expect(await form.submit()).to.eql({ ...typed, empty: '' });
  });

  it('start as the prefills', async () => {
    const form = await openForm([
      field('lines', 'text', { value: 'a\nb' }),
      field('zero', 'number', { value: 0 }),
      field('on', 'boolean', { value: 'Yes' }),
      field('off', 'boolean', { value: 'false' }),
      field('day', 'date', { value: '2026-03-24T00:00:00.000Z' }),
      field('size', 'integer', { value: '2', choices: choices(1, 2) }),
      field('gone', 'text', { value: 'z', choices: choices('a', 'b') }),
    ]);
    expect(['lines', 'zero', 'day'].map((name) => form.control(name).value)).to.eql(['a\nb', '0', '2026-03-24']);
    expect(form.all('size').map((radio) => radio.checked)).to.eql([false, true]);
    expect(await form.submit()).to.include({ lines: 'a\nb', zero: 0, on: true, off: false, size: 2, gone: undefined });
  });

  it('show a date however its prefill is written', async () => {
    const prefills = [1774310400, '1774310400', '2026-03-24 10:00', 0];
    const form = await openForm(prefills.map((value, index) => field(`day${index}`, 'date', { value })));
    const shown = prefills.map((_, index) => form.control(`day${index}`).value);
    expect(shown).to.eql(['2026-03-24', '2026-03-24', '2026-03-24', '1970-01-01']);
  });

  it("are the choices' own values, from radios, selects and checkboxes", async () => {
    const plans = [1, 2].map((id) => ({ label: `Plan ${id}`, value: { id } }));
    const form = await openForm([
      field('plan', 'object', { choices: plans }),
      field('month', 'integer', { choices: choices(1, 2, 3, 4, 5, 6) }),
      field('extras', 'array', { choices: choices('a', 'b', 'c'), value: ['b'] }),
    ]);
    form.all('plan')[1].click();
    form.control('month').selectedIndex = 6;
    form.commit('month');
    for (const index of [2, 0, 1]) form.all('extras')[index].click();
    await form.ask();
    expect(form.all('plan')[1].checked).to.be.true;
    expect(await form.submit()).to.eql({ plan: { id: 2 }, month: 6, extras: ['a', 'c'] });
  });

  it('let an optional choice be taken back', async () => {
    const form = await openForm([field('size', 'text', { required: false, value: 'S', choices: choices('S', 'M') })]);
    expect(form.part('optional').textContent).to.equal('optional');
    expect(form.control('size').value).to.equal('S');
    form.control('size').selectedIndex = 0;
    form.commit('size');
    expect(await form.submit()).to.eql({ size: undefined });
  });

  it('nest, with rows that are added and removed', async () => {
    const value = { lines: ['one', 'two'] };
    const properties = [field('lines', 'array'), field('a.b', 'text', { value: 'dotted' })];
    const form = await openForm([field('address', 'object', { properties, value })]);
    form.part('add').click();
    expect(form.root.activeElement.name).to.equal('address.lines[2]');
    form.type('address.lines[2]', 'three');
    form.part('remove').click();
    expect(form.root.activeElement === form.part('add')).to.be.true;
    expect(form.control('address.lines[0]').value).to.equal('two');
    expect(await form.submit()).to.eql({ address: { lines: ['two', 'three'], 'a.b': 'dotted' } });
    expect(value).to.eql({ lines: ['one', 'two'] });
  });

  it('may have any key', async () => {
    const keys = ['constructor', '__proto__', 'first name', 'insertBefore', 'parentNode', 'submit'];
    const form = await openForm(keys.map((key) => field(key)));
    for (const key of keys) form.type(key, `my ${key}`);
    expect(Object.entries(await form.submit())).to.eql(keys.map((key) => [key, `my ${key}`]));
  });
});
