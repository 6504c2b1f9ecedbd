/** The element's attributes. Each is also a property, in camel case. */
export const ATTRIBUTES =
  'config src variables modules mode open manual heading avatar teaser theme lang labels storage storage-key expires image-origins debug'.split(
    ' ',
  );

export const propertyOf = (attribute: string): string => attribute.replace(/-(.)/, (_, letter) => letter.toUpperCase());

export const isFlag = (name: string): boolean => /open|manual|debug/.test(name);
