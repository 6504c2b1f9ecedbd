import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { ROOT } from './run.js';

/** Where get-chromium.js puts the browser that it fetches. */
export const UNPACKED_CHROMIUM = path.join(ROOT, 'node_modules/.cache/chromium/chromium');

const { env } = process;
const onPath = (names) =>
  names.flatMap((name) => (env.PATH ?? '').split(path.delimiter).map((dir) => path.join(dir, name)));
const onMac = (name, binary = name) =>
  ['/', homedir()].map((root) => path.join(root, `Applications/${name}.app/Contents/MacOS/${binary}`));
const onWindows = (file) =>
  [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean).map((root) => path.join(root, file));

function find(variable, candidates) {
  const chosen = env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} is ${chosen}, but there is no such file.`);
  return chosen || candidates.find(existsSync);
}

export const findChromium = () =>
  find('CHROME_PATH', [
    ...onPath(['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser', 'chrome']),
    '/usr/bin/chromium',
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    ...onMac('Google Chrome'),
    ...onMac('Chromium'),
    ...onWindows('Google/Chrome/Application/chrome.exe'),
    ...onWindows('Chromium/Application/chrome.exe'),
    UNPACKED_CHROMIUM,
  ]);

export const findFirefox = () =>
  find('FIREFOX_PATH', [
    ...onPath(['firefox-esr', 'firefox']),
    ...onMac('Firefox', 'firefox'),
    ...onWindows('Mozilla Firefox/firefox.exe'),
  ]);

/** Keeps Chromium from calling home. It refuses to start as root with its sandbox on. */
export const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];
