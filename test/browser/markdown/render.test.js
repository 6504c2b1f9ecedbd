import { expect } from '@open-wc/testing';
import { draw, removeViews, untimed } from './view.js';

afterEach(removeViews);

const drawsAs = (cases) => {
  for (const [text, expected] of cases) it(JSON.stringify(text), () => expect(draw(text).innerHTML).to.equal(expected));
};

describe('Markdown', () => {
  drawsAs([
    ['', ''],
    ['one\ntwo\r\n\r\nthree', '<p>one<br>two</p><p>three</p>'],
    ['# A\nB\n---\n***', '<h1>A</h1><h2>B</h2><hr>'],
    ['**a** _b_ ~~c~~ `d`', '<p><strong>a</strong> <em>b</em> <del>c</del> <code>d</code></p>'],
    ['~5~ or ~a **b~ c**', '<p>~5~ or ~a <strong>b~ c</strong></p>'],
    ['\\*a\\* \\&amp;', '<p>*a* &amp;amp;</p>'],
    ['&copy; &#65;&#x1F600; &#0;&#9999999; &constructor;', '<p>© A😀 \ufffd\ufffd &amp;constructor;</p>'],
    ['`&lt;` &amp;lt;', '<p><code>&amp;lt;</code> &amp;lt;</p>'],
    ['> a\n> - b', '<blockquote><p>a</p><ul><li>b</li></ul></blockquote>'],
    ['3. a\n\n   b\n4. c', '<ol start="3"><li>a<p>b</p></li><li>c</li></ol>'],
    ['```js\n<b>&amp;\n```', '<pre tabindex="0"><code>&lt;b&gt;&amp;amp;</code></pre>'],
    ['[a][b]\n\n[b]: /c?d&amp;e "F"', '<p><a title="F" href="/c?d&amp;e">a</a></p>'],
  ]);

  for (const text of [
    '2*3*4 = 24',
    '张**、李**等人',
    '张**【已签收】，李**【未签收】',
    '张**（男）和李**（女）',
    '姓名*（必填），电话*（必填）',
    'a*b*c',
    'width*height*depth',
    '(a+b)*c*(d+e)',
    '2**3 + 2**4',
    'x**2 + y**n**2',
    'π*r*r',
    'a[i]*2*3',
    '5%*2*3',
    'x²*3*4',
  ]) {
    it(`leaves ${text} as written`, () => expect(draw(text).innerHTML).to.equal(`<p>${text}</p>`));
  }

  drawsAs([
    ['**重点：**内容', '<p><strong>重点：</strong>内容</p>'],
    ['**注意。**次に、**予約（必須）**を', '<p><strong>注意。</strong>次に、<strong>予約（必須）</strong>を</p>'],
    ['***重点：***内容', '<p><em><strong>重点：</strong></em>内容</p>'],
    ['**姓名*：**张三', '<p><strong>姓名*：</strong>张三</p>'],
    ['138****1234。**请勿泄露**验证码', '<p>138****1234。<strong>请勿泄露</strong>验证码</p>'],
    ['尾号***1234。**请勿泄露**验证码', '<p>尾号***1234。<strong>请勿泄露</strong>验证码</p>'],
    ['点击**“确定”**或**“取消”**按钮', '<p>点击<strong>“确定”</strong>或<strong>“取消”</strong>按钮</p>'],
    ['这是**《书》**的', '<p>这是<strong>《书》</strong>的</p>'],
    ['**一**“二”**三**', '<p><strong>一</strong>“二”<strong>三</strong></p>'],
    ['**一**，**二**。', '<p><strong>一</strong>，<strong>二</strong>。</p>'],
    ['**50%**、**60%**', '<p><strong>50%</strong>、<strong>60%</strong></p>'],
    ['*他说，**很好**。*', '<p><em>他说，<strong>很好</strong>。</em></p>'],
    ['*So 2*3*4 = 24*', '<p><em>So 2*3*4 = 24</em></p>'],
    ['Step**1** of Python**3.10**版', '<p>Step<strong>1</strong> of Python<strong>3.10</strong>版</p>'],
    ['**2*3*4** and *f*(x)', '<p><strong>2*3*4</strong> and <em>f</em>(x)</p>'],
    ['这是**重点**和*强调*，a**bold**', '<p>这是<strong>重点</strong>和<em>强调</em>，a<strong>bold</strong></p>'],
  ]);

  it('draws a paragraph of 300 lines with marks in each', () => {
    const view = untimed(() => draw('**A name**: [a page](https://example.com/a_page) is "fine"\n'.repeat(300)));
    expect(view.querySelectorAll('strong, a').length).to.equal(600);
  });

  it('ends a bare address where Chinese or Japanese goes on', () => {
    const addressIn = (text) => draw(text).querySelector('a').textContent;
    for (const after of [...'，。、；：！？（）」』】》”…»،؟', '是我们的网站', 'をご覧ください']) {
      expect(addressIn(`见https://example.com${after}然后`)).to.equal('https://example.com');
    }
    expect(addressIn('www.example.com/a?b=1，然后')).to.equal('www.example.com/a?b=1');
    expect(addressIn('https://example.com/wiki/北京。好')).to.equal('https://example.com/wiki/北京');
  });

  it('draws task lists, tight or loose', () => {
    for (const gap of ['\n', '\n\n']) {
      const boxes = [...draw(`- [x] done${gap}- [ ] open`).querySelectorAll('input:disabled')];
      expect(boxes.map((box) => `${box.checked} ${box.labels[0].textContent}`)).to.eql(['true done', 'false open']);
    }
  });

  it('aligns the columns of a table', () => {
    const cells = [...draw('| a | b |\n|---|--:|\n| 1 | 2 |').querySelectorAll('th, td')];
    expect(cells.map((cell) => cell.localName + cell.align)).to.eql(['th', 'thright', 'td', 'tdright']);
  });

  it('copies a long listing line for line', () => {
    const code = Array.from({ length: 100 }, (_, line) => `  line ${line}`).join('\n');
    const element = draw(`\`\`\`\n${code}\n\`\`\``).querySelector('code');
    getSelection().selectAllChildren(element);
    expect(element.textContent).to.equal(code);
    expect(String(getSelection())).to.equal(code);
  });
});

describe('HTML in Markdown', () => {
  drawsAs([
    ['<font color=red>a **b**</font> c', '<p><font color="red">a <strong>b</strong></font> c</p>'],
    [
      '<details><summary>S</summary>\n\n- a\n\n</details>\n\nb',
      '<details><summary>S</summary><ul><li>a</li></ul></details><p>b</p>',
    ],
    ['<CENTER>\n\n# A\n\n</Center>', '<center><h1>A</h1></center>'],
    ['<ul><li>a<li>b</ul>', '<ul><li>a</li><li>b</li></ul>'],
    [
      '<table><tr><td>\n\n*a*\n\n<td>b<tr><td>c</table>',
      '<table tabindex="0"><tr><td><p><em>a</em></p></td><td>b</td></tr><tr><td>c</td></tr></table>',
    ],
    ['*a <b>b* c</b></div>', '<p><em>a <b>b</b></em> c</p>'],
    ['a<br/>b<!-- note -->', '<p>a<br>b</p>'],
    ['a <b onclick="x()" style="top:0" class=c id=d TITLE=\'1 > 0\'>b</b>', '<p>a <b title="1 &gt; 0">b</b></p>'],
    ['a <iframe src="/x"></iframe> <b-c>', '<p>a &lt;iframe src="/x"&gt;&lt;/iframe&gt; &lt;b-c&gt;</p>'],
    ['<script>x(&quot;)</script>', '<p>&lt;script&gt;x(")&lt;/script&gt;</p>'],
    ['<pre>\n*a*\n\n*b*</pre>\n*c*', '<pre tabindex="0">\n*a*\n\n*b*</pre><p><em>c</em></p>'],
    ['<!-- a\n\nb -->\nc', '<p>c</p>'],
    ['<a href="/a">www.example.com</a>', '<p><a href="/a"><span>www.example.com</span></a></p>'],
    ['a <b src="/a">b</b>', '<p>a <b>b</b></p>'],
    ['<think>\n**a**\n\nb', '<p>&lt;think&gt;<br><strong>a</strong></p><p>b</p>'],
  ]);
});

describe('Markdown built to be slow or deep', () => {
  const marks = ['*', '[', '>', '`', '<', '_', '~', '\\', '|', '- ', '*a ', '[a](', '![', '<a ', '<div>', '<!--', 'a@'];
  for (const mark of marks) {
    it(`shows 32,000 characters of ${mark}`, () => {
      const view = draw(`${mark.repeat(32_000 / mark.length)}a\nend`);
      expect(view.textContent).to.contain('end');
    });
  }

  it('falls back to the text as written', () => {
    const text = `${'> '.repeat(100)}**deep**`;
    expect(draw(text).textContent).to.equal(text);
  });
});
