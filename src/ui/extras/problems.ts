import { css, html, nothing } from 'lit';
import { adopt } from '../dom.ts';
import type { Widget } from '../widget.ts';

interface Problem {
  code: string;
  message: string;
}

const styles = css`
  .problems {
    margin: var(--gap) 0 0;
    padding: 0.3em 0.9em;
    border: 1px dashed var(--danger);
    border-radius: var(--control-radius);
    font-size: 0.85em;
    list-style: none;
    white-space: pre-wrap;
  }
  .problems li {
    margin: 0.5em 0;
  }
  .problems b {
    color: var(--danger);
  }
`;

const row = ({ code, message }: Problem) => html`<li><b>${code}</b> ${message}</li>`;

/** Lists, for the bot's author and so in English, the errors raised so far. */
export function useProblems(widget: Widget, errors: Problem[]) {
  adopt(widget.host, styles);
  return () =>
    errors.length
      ? html`<ul class="problems" part="problems" lang="en" dir="ltr">
          ${errors.map(row)}
        </ul>`
      : nothing;
}
