import { formStyles } from '../form/index.ts';
import { markdownStyles } from '../markdown/index.ts';
import { composerStyles } from './composer.ts';
import { controlStyles } from './controls.ts';
import { frameStyles } from './frame.ts';
import { popupStyles } from './popup.ts';
import { tokens } from './tokens.ts';
import { transcriptStyles } from './transcript.ts';

export const styles = [
  tokens,
  controlStyles,
  frameStyles,
  transcriptStyles,
  composerStyles,
  popupStyles,
  markdownStyles,
  formStyles,
]
  .flat()
  .join('');
