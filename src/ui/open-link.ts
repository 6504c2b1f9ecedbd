/** Follows a link, or saves it under a file name. */
export const openLink = (link: Partial<HTMLAnchorElement>): void =>
  Object.assign(document.createElement('a'), { rel: 'noopener noreferrer' }, link).click();
