import { noChange } from 'lit/html.js';
import { Directive, directive, type PropertyPart } from 'lit/directive.js';
import type { Data } from '../../common/data.ts';

class Live extends Directive {
  override update({ element, name }: PropertyPart, [value]: [unknown]) {
    const control = element as unknown as Data;
    if (control[name] !== value) control[name] = value;
    return noChange;
  }

  render(value: unknown) {
    return value;
  }
}

/** Binds a property that the visitor can change too. Lit's own `live` is larger, since it also serves attributes. */
export const live = directive(Live);
