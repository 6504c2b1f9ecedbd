export interface ErrorDetails {
  /** Where in the bot, such as `states.menu.transitions.buy`. */
  path?: string;
  /** The HTTP status of a remote call. */
  status?: number;
  line?: number;
  column?: number;
  cause?: unknown;
}

/** A fault in a bot or in a call it made. `code` is stable; the message names the fault and its cure. */
export class BotError extends Error {
  override name = 'BotError';
  declare readonly code: string;
  declare readonly path?: string;
  declare readonly status?: number;
  declare readonly line?: number;
  declare readonly column?: number;

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    super(details.path ? `${details.path}: ${message}` : message);
    Object.assign(this, { code }, details);
  }
}

/** Gives anything thrown a code, and a path if it has none yet. */
export function toBotError(thrown: unknown, code: string, path?: string): BotError {
  if (thrown instanceof BotError && (thrown.path || !path)) return thrown;
  const { message = String(thrown), status } = Object(thrown) as Partial<BotError>;
  return new BotError(thrown instanceof BotError ? thrown.code : code, message, { path, status, cause: thrown });
}
