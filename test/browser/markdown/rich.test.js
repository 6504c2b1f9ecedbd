import { expect } from '@open-wc/testing';
import { mayBeRich } from '../../../src/ui/markdown/index.ts';
import { drawRich, loadLibraries, removeViews, untimed } from './view.js';

before(loadLibraries);
afterEach(removeViews);

const all = (view, selector, read = (element) => element.textContent) => [...view.querySelectorAll(selector)].map(read);
const fenced = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const fetchesRichText = (text, literal) => mayBeRich({ role: 'bot', text, literal });

/** Draws a text in which `@` stands for what the visitor typed. */
function echo(template, typed) {
  const start = template.indexOf('@');
  return drawRich(template.split('@').join(typed), { literal: [[start, start + typed.length]] });
}

describe('Code', () => {
  const KEYWORDS = {
    js: 'const',
    Python: 'def',
    ts: 'interface',
    sql: 'SELECT',
    'c++': 'return',
    'sh title="a"': 'if',
  };
  for (const [language, keyword] of Object.entries(KEYWORDS)) {
    it(`has colours in ${language}`, () => {
      const view = drawRich(fenced(language, `${keyword} a`));
      expect(all(view, '.code-keyword')).to.eql([keyword]);
      expect(all(view, '[part=code-header] span')).to.eql([language.split(' ')[0]]);
    });
  }

  it('is plain in a language that is not known, and still has its button', () => {
    for (const language of ['', 'klingon', 'constructor', '__proto__']) {
      const view = drawRich(fenced(language, 'if a'));
      expect([all(view, 'code'), all(view, 'code span span'), all(view, 'button').length]).to.eql([['if a'], [], 1]);
    }
  });

  it('keeps every character of a long listing, and a comment that goes on for many lines', () => {
    const code = `${'let a = "<b>";\n\n'.repeat(900)}/*\n${'if\n'.repeat(70)}*/\n\tend`;
    const view = untimed(() => drawRich(fenced('js', code)));
    expect(all(view, 'code')).to.eql([code]);
    expect(all(view, '.code-comment').join('')).to.equal(code.slice(code.indexOf('/*'), -5));
  });

  it('holds what the visitor typed as it is', () => {
    const view = echo(fenced('js', 'const a = @;'), '1 ```\n"');
    expect([all(view, 'code'), all(view, '.code-keyword')]).to.eql([['const a = 1 ```\n";'], ['const']]);
  });
});

describe('Maths', () => {
  // prettier-ignore
  const FORMULAS = {
    '\\(x_i\\)': ['xi'], '$x_i$ and $y_j$': ['xi', 'yj'], '$$a+b$$': ['a+b'], '\\[a+b\\]': ['a+b'], '\\[ E \\]': ['E'],
    'So\n$$\na\n=\nb\n$$\nthen': ['a=b'], 'So\n\\[\na\n+ b\n\\]': ['a+b'], '$$\n\na\n\n$$': ['a'], '$$a\n=\nb$$': ['a=b'],
    '- So\n  $$\n  a\n  =\n  b\n  $$\n- $c$': ['a=b', 'c'], '> $$\n> a\n> =\n> b\n> $$': ['a=b'], '# $x$': ['x'],
    '*so $a*b$ and $c*d$*': ['a∗b', 'c∗d'], '**$2x$**': ['2x'], 'H$_2$O, the $n$th': ['2', 'n'], '$ x^2 $': ['x2'],
    '$5 for $x$ and $10': ['x'], '设$x=1$，则': ['x=1'], '$\\$5$': ['$5'], '$a<b$ and $c>d$': ['a<b', 'c>d'],
    '| a | b |\n|-|-|\n| $P(A|B)$ | $|x|$ |': ['P(A|B)', '|x|'], '\\(2\\) or $3$': ['2', '3'],
    '$O(n log n)$, \\(sin x\\)': ['O(nlogn)', 'sinx'], '$ x $ is $ a^2 $': ['x', 'a2'], '$x = 50% + 1$': ['x=50%+1'],
    '\\begin{cases} a \\\\[2pt] b \\end{cases}': ['{ab'], '\\[ a \\\\[2pt] b^2 \\]': ['ab2'],
  };
  for (const [text, expected] of Object.entries(FORMULAS)) {
    it(`is drawn from ${JSON.stringify(text)}`, () => {
      const view = drawRich(text);
      expect(all(view, 'math', (math) => math.textContent.replace(/[\s\u200b\u2061-\u2064]/g, ''))).to.eql(expected);
      expect(view.querySelector('math')).to.be.instanceOf(MathMLElement);
      expect(all(view, 'h1').length).to.equal(Number(text.startsWith('#')));
      expect(fetchesRichText(text)).to.equal(true);
    });
  }

  const MONEY = ['$5 and $10', '$5-$10', 'From $5.99 to $20,000.', 'US$5 or US$6', '5 $ or 10 $', '($5) and ($10)'];
  // prettier-ignore
  const NO_MATHS = [
    ...MONEY, '5$ or 10$', '$5 or maybe 10$', '$HOME/$USER', '$A_B:$PATH', '${a}${b}', 'Cheap ($), fair ($$) or dear ($$$)',
    'One is $$ and one is $$', '$$ - $$$', 'Price ($) and tax ($)', '价格$5，另一个是10$', '$5/month, or $50/year ($)',
    'Pay $5 with code_a, or pay in US$.', '5 $ y 10 $',
  ];
  for (const text of NO_MATHS) {
    it(`is not found in ${text}`, () => expect(drawRich(text).innerHTML).to.equal(`<p>${text}</p>`));
  }

  it('is not fetched for money, or for what the visitor typed', () => {
    expect(MONEY.filter((text) => fetchesRichText(text))).to.eql([]);
    expect(fetchesRichText('$x$ ```', [[0, 7]])).to.equal(false);
  });

  it('is not found in code, or in marks that are escaped', () => {
    const view = drawRich(`\`$a$\` \\$b\\$ \\[1\\] \\(see below\\) \\[first_name\\]\n\n${fenced('', '$$\nc\n$$')}`);
    expect(all(view, 'p, code > span')).to.eql(['$a$ $b$ [1] (see below) [first_name]', '$$\nc\n$$']);
  });

  it('shows as written what cannot be read, or would reach outside', () => {
    // prettier-ignore
    const refused = [
      '\\(\\nosuch{a_b}\\)', '$\\frac{1$', '$\\href{/a}{b}$', '$\\includegraphics{/a.png}$', '$\\class{jump}{a}$',
      '$\\style{position:fixed}{a}$', '$\\def\\a{\\a\\a}\\a$', `$${'{'.repeat(2400)}a${'}'.repeat(2400)}^$`,
    ];
    for (const text of refused) expect(drawRich(text).textContent).to.equal(text);
  });

  it('holds what the visitor typed as text', () => {
    for (const template of ['$x = @$', '\\[\\frac{@}{2}\\]', '$\\mathbf{@}$', '$\\text{for @ only}$', '$x^@$']) {
      for (const typed of ['\\frac{1}{2}', '} $ \\)', '12']) {
        expect(all(echo(template, typed), 'mtext').join(), template).to.contain(typed);
      }
    }
    expect(echo('@', '$x_i$').querySelector('math')).to.equal(null);
  });
});

describe('Citations and footnotes', () => {
  const links = (view, selector) => all(view, `${selector} a`, (link) => `${link.text} ${link.getAttribute('href')}`);

  for (const gap of ['\n\n', '\nSources:\n']) {
    it(`lead each to its source, after ${JSON.stringify(gap)}`, () => {
      const view = drawRich(`So [1][2][3] [4].${gap}[1]: /a "One"\n[2]: </b>\n[3]: A book, https://example.com/c.`);
      expect(links(view, 'sup')).to.eql(['[1] /a', '[2] /b', '[3] https://example.com/c']);
      expect(all(view, '[part=reference]')).to.eql(['1.One', '2./b', '3.A book, https://example.com/c.']);
      expect(view.textContent).to.contain('[3] [4].');
    });
  }

  const [A, B] = ['https://example.com/a', 'https://example.com/b_(c)'];
  for (const text of [
    `So [1, 2] [1, 3].\n\n[1]: ${A}\n[2]: ${B}`,
    `So [1][2].\n\n- [1]: ${A}\n- [2]: ${B}`,
    `So [1][2].\n\n[1]: [One](${A})\n[2]: [Two](${B})`,
    `So [1][2].\n\n[1]: ${A}，标题\n[2]: ${B} - Two`,
  ]) {
    it(`lead each to its source in ${JSON.stringify(text)}`, () => {
      expect(links(drawRich(text), 'sup')).to.eql([`[1] ${A}`, `[2] ${B}`]);
    });
  }

  it('find a footnote in any case, and before a link', () => {
    expect(links(drawRich('A[^Note][shop](/a)\n\n[^note]: Word'), ':scope > p')).to.eql(['[1] #', 'shop /a']);
  });

  it('leave a numbered link as it was', () => {
    expect(drawRich('[Shop][1]\n\n[1]: shop').innerHTML).to.equal('<p><a href="shop">Shop</a></p>');
    expect(drawRich('[Shop][1]\n\n[1]: /a').innerHTML).to.equal('<p><a href="/a">Shop</a></p>');
    expect(links(drawRich('[Shop][1] [1] [1](/b)\n\n[1]: /a'), 'p')).to.eql(['Shop /a', '[1] /a', '1 /b']);
  });

  it('lead nowhere unsafe', () => {
    expect(links(drawRich('[1]\n\n[1]: javascript:alert(1)'), '')).to.eql([]);
  });

  it('keep the text of a footnote, and go there and back', () => {
    const view = drawRich('A[^long] b[^1][^long] [^a-z]\n\n[^1]: Word\n[^long]: One **two**\nthree\n\n    Four\n\nEnd');
    expect(all(view, ':scope > p')).to.eql(['A[1] b[2][1] [^a-z]', 'End']);
    expect(all(view, '[part=reference]')).to.eql(['2.Word', '1.One twothreeFour']);

    const mark = view.querySelector('sup a');
    mark.click();
    const { activeElement } = view.getRootNode();
    expect(activeElement.closest('[part=reference]').textContent).to.contain('One');
    activeElement.click();
    expect([view.getRootNode().activeElement === mark, location.hash]).to.eql([true, '']);
  });

  it('share no number', () => {
    expect(all(drawRich('[1] [^1]\n\n[1]: /a\n[^1]: Note'), 'sup')).to.eql(['[1]', '[2]']);
  });
});

describe('Rich text built to be slow', () => {
  for (const mark of [
    '$',
    '$a ',
    '$$\n',
    '\\(',
    '\\[\n',
    '\\begin{a}',
    '[^',
    '[^a]',
    '[1]: a\n',
    '[^a]: ',
    '*$a$ ',
    '`',
  ]) {
    it(`shows 32,000 characters of ${JSON.stringify(mark)}`, () => {
      const text = `${mark.repeat(32_000 / mark.length)}a\nend`;
      expect(drawRich(text).textContent).to.contain('end');
    });
  }
});
