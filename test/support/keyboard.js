const MOST_TABS = 60;

/** A reply is drawn a moment before its turn is over. Until then the dots show, and Enter sends nothing. */
export async function pressEnter(page) {
  await page.locator('bot-automaton [part~=typing]').first().waitFor({ state: 'detached' });
  await page.keyboard.press('Enter');
}

/** A visitor with no pointer. Controls are reached with Tab alone: nothing is focused or clicked by script. */
export function keyboardVisitor(page) {
  const { keyboard } = page;
  const chat = page.locator('bot-automaton');
  const control = (role, name, within = chat) => within.getByRole(role, { name, disabled: false }).last();

  /** The key that leads towards the element, or none once it has the focus. */
  const keyTowards = (locator) =>
    locator.evaluate((element) => {
      const { activeElement } = element.getRootNode();
      if (activeElement === element) return undefined;
      const isPast = activeElement?.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING;
      return isPast ? 'Shift+Tab' : 'Tab';
    });

  async function reach(locator) {
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      const key = await keyTowards(locator);
      if (!key) return;
      await keyboard.press(key);
    }
    throw new Error(`Tab does not reach ${locator}.`);
  }

  async function type(locator, text) {
    await reach(locator);
    await keyboard.press('ControlOrMeta+a');
    await keyboard.type(text);
  }

  return {
    key: (key) => keyboard.press(key),
    see: (text) => chat.locator('[role=log], dialog[open]').getByText(text).last().waitFor(),
    fill: (label, text, within = chat) => type(within.getByLabel(label).and(page.locator(':enabled')).last(), text),

    async press(name, within) {
      await reach(control('button', name, within));
      await keyboard.press('Enter');
    },

    async tick(name) {
      await reach(control('checkbox', name));
      await keyboard.press('Space');
    },

    /** Moves from the chosen radio button to the one after it. */
    async chooseNext() {
      await reach(chat.getByRole('radio', { checked: true }));
      await keyboard.press('ArrowDown');
    },

    async say(text) {
      await type(chat.locator('[part~=composer-input]:enabled'), text);
      await pressEnter(page);
    },
  };
}
