import { own } from '../common/data.ts';
import type { Labels } from './en.ts';

const languages: Record<string, () => Promise<{ default: Partial<Labels> }>> = {
  ar: () => import('./ar.ts'),
  de: () => import('./de.ts'),
  es: () => import('./es.ts'),
  fr: () => import('./fr.ts'),
  ja: () => import('./ja.ts'),
  ko: () => import('./ko.ts'),
  pt: () => import('./pt.ts'),
  ru: () => import('./ru.ts'),
  zh: () => import('./zh.ts'),
};

/** Fetches the labels for a language tag such as `pt-BR`. English and unknown languages have nothing to fetch. */
export const loadLabels = (lang: string): Promise<Partial<Labels>> | undefined =>
  own(languages, lang.toLowerCase().split(/[-_]/)[0]!)?.().then((module) => module.default);
