import { gzipped } from '../lib/lab.js';
import { WIDGETS } from '../lib/peers.js';
import { count } from '../lib/report.js';

export const title = 'Download';

const sizeOf = (...files) => files.reduce((total, file) => total + gzipped(file).length, 0);

export function run() {
  const [main, launcher, handOver] = ['bot-automaton', 'launcher', 'hand-over'].map((it) => sizeOf(`dist/${it}.js`));
  const { 'deep-chat': deepChat, nlux } = WIDGETS;
  return {
    rows: [
      ['Script', 'Bytes, gzipped'],
      ['`bot-automaton.js`', count(main)],
      ['`launcher.js`', count(launcher)],
      ['`hand-over.js`, which the launcher fetches later', count(handOver)],
      [deepChat.name, count(sizeOf(...deepChat.files))],
      [`${nlux.name}, with its theme`, count(sizeOf(...nlux.files))],
    ],
    goals: [
      ['The main script is at most 50,000 bytes', `${count(main)} bytes`, main <= 50_000],
      ['The launcher is at most 2,500 bytes', `${count(launcher)} bytes`, launcher <= 2500],
    ],
  };
}
