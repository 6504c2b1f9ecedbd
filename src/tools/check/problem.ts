export interface Problem {
  /** An error fails when a visitor reaches it. A warning is something that runs, but is probably not meant. */
  severity: 'error' | 'warning';
  /** Stable, in snake_case. */
  code: string;
  /** The JSON path, such as `states.menu.transitions.buy`. */
  path: string;
  message: string;
  /** Both count from 1. */
  line: number;
  column: number;
  /** In UTF-16 code units, in the text without its byte-order mark. */
  offset: number;
  length: number;
  /** How to mend it, in words. */
  fix?: string;
  /** The name that was probably meant. It can take the place of the text that `offset` and `length` mark. */
  suggestion?: string;
}

/** A part of a string, in its characters as they are once the JSON is read. */
export interface Range {
  start: number;
  length: number;
}

/** A problem as a rule finds it: by path, with no position yet. */
export interface Finding extends Pick<Problem, 'severity' | 'code' | 'path' | 'message' | 'fix' | 'suggestion'> {
  /** Marks the key that leads to the value, and not the value. */
  inKey?: boolean;
  range?: Range;
}

type Details = Partial<Pick<Finding, 'fix' | 'suggestion' | 'inKey' | 'range'>>;

const finding =
  (severity: Finding['severity']) =>
  (code: string, path: string, message: string, details: Details = {}): Finding => ({
    severity,
    code,
    path,
    message,
    ...details,
  });

export const error = finding('error');
export const warning = finding('warning');

export const rangeOf = ({ text, start }: { text: string; start: number }): Range => ({ start, length: text.length });
