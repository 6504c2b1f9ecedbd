import type { Code } from './run.ts';

/** Empty until rare/ has been loaded. Until then the parser gives up on whatever needs one of these. */
export const rare: {
  /** For an escape that gives a character by its number. */
  decodeEscape?(escape: string): string;
  regexLiteral?(token: string): Code | undefined;
  isTameRegex?(source: string): boolean;
} = {};
