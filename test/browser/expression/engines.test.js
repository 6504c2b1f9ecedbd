import { expect } from '@open-wc/testing';
import { evaluate, prepare } from '../../../src/expression/index.ts';
import { runCode } from '../../../src/expression/quickjs/run-code.ts';

function outcomeOf(text) {
  try {
    return evaluate(text, new Map([['list', Object.freeze([2, 1])]]), '');
  } catch (error) {
    return error.code;
  }
}

describe('expressions in a browser', () => {
  before(() => prepare('{{;}}'));

  for (const [engine, lead] of [
    ['the small evaluator', ''],
    ['QuickJS', ';'],
  ])
    it(`${engine} evaluates, confines and limits`, () => {
      expect(outcomeOf(`{{${lead}[...new Set(list.sort())].map(n => n.toFixed(1))}}`)).to.eql(['1.0', '2.0']);
      for (const source of ['window', 'document', `list['constructor'].name`])
        expect(outcomeOf(`{{${lead}${source}}}`), source).to.equal('expression_failed');
      for (const source of ['(f => f(f))(f => f(f))', `'x'.repeat(2e9)`, `'x'.padEnd(2e9)`, 'Array(4e9).join()'])
        expect(outcomeOf(`{{${lead}${source}}}`), source).to.equal('expression_limit');
      expect(outcomeOf(`{{${lead}1 + 1}}`)).to.equal(2);
    });

  it('runs a code task, and reports deep recursion as a limit', async () => {
    const run = (depth) =>
      runCode('function main(n) { return n && 1 + main(n - 1) }', 'main', depth, new AbortController().signal);
    expect(await run(300)).to.equal(300);
    expect(await run(1e6).catch((error) => error.code)).to.equal('code_limit');
  });

  it('aborts a code task that is looping', async () => {
    const error = await runCode('function main() { for (;;); }', 'main', {}, AbortSignal.timeout(2000)).catch((e) => e);
    expect(error.name).to.equal('TimeoutError');
  });
});
