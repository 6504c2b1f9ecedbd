/** The built-in texts that only features on demand show, and that are fetched with them. */
export const featureEnglish = {
  didYouMean: 'Did you mean…',
  noneOfThese: 'None of these',

  likeThis: 'Write it like this: {example}',
  tryAnother: 'Please try another answer.',
  done: 'Done',
  search: 'Type to search…',
  stars: '{count} of 5 stars',
  progress: 'Progress',

  add: 'Add',
  remove: 'Remove {name}',
  chooseFile: 'Choose a file or drop it here',
  oneFile: 'One file at a time. Left out: {name}',
  fileUnreadable: 'That file could not be read.',
  attach: 'Attach a file',

  deliveryFailed: 'Your details could not be sent.',
  deliveryTooLarge: 'Sent, but a file was too large.',

  reasoning: 'Reasoning',
  copy: 'Copy',
  regenerate: 'Regenerate',
  helpful: 'Helpful',
  notHelpful: 'Not helpful',
  listen: 'Play audio',

  dictate: 'Dictate',
  noMicrophone: 'The microphone is blocked or missing.',
  noSpeech: 'No speech was recognised.',
  commands: 'Commands',
};

export type FeatureLabel = keyof typeof featureEnglish;

/** The page's own wording or a translation, if `labels` has one, and else the English. */
export const featureLabel = (labels: Partial<Record<FeatureLabel, string>>, name: FeatureLabel): string =>
  labels[name] ?? featureEnglish[name];
