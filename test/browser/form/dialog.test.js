import { expect, fixtureSync, nextFrame, oneEvent, waitUntil } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { field, openForm } from './stage.js';

describe('the dialog of a form', () => {
  const fields = [field('name'), field('note', 'text', { format: 'multiline' }), field('cv', 'file')];

  it('is modal, also after the widget has been moved', async () => {
    const form = await openForm(fields);
    expect(form.root.activeElement.name).to.equal('name');
    form.root.host.parentNode.append(form.root.host);
    await form.ask();
    expect(form.part('form').matches(':modal')).to.be.true;
  });

  it('cancels on Escape, which goes no further, and gives the focus back', async () => {
    const form = await openForm(fields);
    await form.show(undefined);
    const opener = document.createElement('button');
    form.root.host.before(opener);
    opener.focus();
    let heard = 0;
    form.root.addEventListener('keydown', () => heard++);
    await form.ask();
    await sendKeys({ press: 'Escape' });
    await waitUntil(() => !form.part('form'));
    expect([form.calls.cancels, heard, document.activeElement === opener]).to.eql([1, 0, true]);
  });

  it('stays when a file picker is dismissed', async () => {
    const form = await openForm(fields);
    form.control('cv').dispatchEvent(new Event('cancel', { bubbles: true }));
    expect(form.calls.cancels).to.equal(0);
  });

  it('submits on Enter, but not in a text area or for an input method', async () => {
    const form = await openForm(fields);
    for (const init of [{ isComposing: true }, { keyCode: 229 }]) {
      form.control('name').dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, ...init }));
    }
    form.control('note').focus();
    await sendKeys({ press: 'Enter' });
    expect(form.calls.sent).to.eql([]);
    form.control('name').focus();
    await sendKeys({ press: 'Enter' });
    expect(form.calls.sent).to.eql([{ name: '', note: '\n', cv: '' }]);
  });

  it('submits in a frame whose sandbox forbids forms', async () => {
    const frame = fixtureSync('<iframe sandbox="allow-scripts allow-same-origin" srcdoc="<p>"></iframe>');
    await oneEvent(frame, 'load');
    const form = await openForm(fields.filter(({ type }) => type !== 'file'));
    frame.contentDocument.body.append(form.root.host);
    await form.ask();
    expect(await form.submit()).to.include({ name: '' });
    form.type('name', 'Ana');
    await sendKeys({ press: 'Enter' });
    expect(form.calls.sent.at(-1)).to.include({ name: 'Ana' });
  });

  it('submits once until it is answered', async () => {
    let answer;
    const form = await openForm(fields, () => new Promise((resolve) => (answer = resolve)));
    await form.submit();
    await form.submit();
    expect(form.calls.sent).to.have.length(1);
    answer();
    await nextFrame();
    await form.submit();
    expect(form.calls.sent).to.have.length(2);
  });

  it('survives a redraw, and starts afresh when the same state asks again', async () => {
    const form = await openForm(fields);
    form.type('name', 'Ana');
    await form.ask();
    expect(await form.submit()).to.include({ name: 'Ana' });
    await form.ask();
    expect(form.control('name').value).to.equal('');
  });
});
