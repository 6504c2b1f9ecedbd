import type { FeatureLabel } from './en-features.ts';

/** The built-in texts of the main script; en-features.ts has the rest. `{name}` marks where a value goes. */
export const english = {
  start: 'Start',
  continue: 'Continue',
  skip: 'Skip',
  retry: 'Retry',
  reload: 'Reload',
  restart: 'Restart',
  previous: 'Previous',
  next: 'Next',
  yes: 'Yes',
  no: 'No',

  failed: 'Something went wrong.',
  badPicture: 'That picture could not be read. Use JPEG or PNG.',
  interrupted: 'That was cut short.',
  stopped: 'Stopped.',
  notUnderstood: 'Sorry, I did not understand that.',
  useButtons: 'Please choose one of the buttons.',
  ended: 'This conversation has ended.',
  outdated: 'This chat has been updated. Reload the page to go on.',
  answersLost: 'This chat has been updated, so you may be asked some things again.',

  required: 'This is required.',
  invalid: 'This is not valid.',
  notText: 'Enter text.',
  notNumber: 'Enter a number.',
  notInteger: 'Enter a whole number.',
  notBoolean: 'Answer yes or no.',
  notDate: 'Enter a date as year-month-day, such as 2026-03-24.',
  notTime: 'Enter a time, such as 14:30.',
  notDuration: 'Enter a duration such as P3D or PT30M.',
  notEmail: 'Enter an email address.',
  notUrl: 'Enter a web address that starts with https://.',
  notPhone: 'Enter a phone number.',
  notFile: 'Choose a file of the right kind.',
  notList: 'Enter a list.',
  notObject: 'Enter a set of named values.',
  notChoice: 'Choose one of: {limit}.',
  whichOne: 'Which do you mean?',
  tooShort: 'Use at least {limit} characters.',
  tooLong: 'Use at most {limit} characters.',
  tooSmall: 'Enter {limit} or more.',
  tooLarge: 'Enter {limit} or less.',
  tooEarly: 'Choose {limit} or later.',
  tooLate: 'Choose {limit} or earlier.',
  tooFew: 'Give at least {limit}.',
  tooMany: 'Give at most {limit}.',
  fileTooLarge: 'Choose a file of at most {limit}.',
  noMatch: 'Use the form {limit}.',

  form: 'Your details',
  submit: 'Submit',
  cancel: 'Cancel',
  optional: 'optional',

  chat: 'Chat',
  openChat: 'Open chat',
  closeChat: 'Close chat',
  unread: 'Unread messages: {count}',
  dismiss: 'Dismiss',
  menu: 'Menu',
  downloadTranscript: 'Download transcript',
  unavailable: 'This chat is not available right now.',

  messages: 'Messages',
  bot: 'Assistant',
  you: 'You',
  typing: 'Typing',
  incomplete: 'This reply is incomplete.',
  image: 'Image',
  copied: 'Copied.',
  sending: 'Sending…',
  sent: 'Sent',
  notSentYet: 'Not sent yet',
  notSent: 'Not sent',
  jumpToLatest: 'Jump to latest',

  message: 'Message',
  placeholder: 'Type a message…',
  typingOff: 'Choose an option above',
  send: 'Send',
  stop: 'Stop',
};

export type LabelName = keyof typeof english;

export type Labels = Record<LabelName, string> & Partial<Record<FeatureLabel, string>>;

/** Puts values into a label's `{name}` marks. */
export const fill = (label: string, values: Record<string, unknown>): string =>
  label.replace(/{(\w+)}/g, (mark, name: string) => String(values[name] ?? mark));
