/** Marks a text as CSS, for editors, the formatter and the build's minifier. */
export const css = String.raw;

const sheets = new Map<string, CSSStyleSheet>();

/** Gives a shadow root some styles, once. An adopted sheet passes a strict policy, and serves every widget. */
export function adopt(root: ShadowRoot, styles: string): void {
  const sheet = sheets.get(styles) ?? new CSSStyleSheet();
  if (!sheets.has(styles)) sheet.replaceSync(styles);
  sheets.set(styles, sheet);
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
