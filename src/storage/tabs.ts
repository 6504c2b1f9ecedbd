/** How long to listen for a tab that is still at work, where there are no Web Locks. */
const ANSWER_TIME = 1000;

type Signal = 'changed' | 'who-works' | 'working';

/** The other tabs, and the other widgets, that show the same conversation. */
export class Tabs {
  /** Whether this tab has stored a turn as running, and not yet finished it. */
  isWorking = false;
  #name: string;
  #onChange: () => void;
  #channel: BroadcastChannel | undefined;
  #onAnswer: (() => void) | undefined;

  constructor(key: string, onChange: () => void) {
    this.#name = `bot-automaton:${key}`;
    this.#onChange = onChange;
  }

  listen(): void {
    this.#channel ??= new BroadcastChannel(this.#name);
    this.#channel.onmessage = ({ data }: MessageEvent<Signal>) => {
      if (data === 'changed') this.#onChange();
      if (data !== 'who-works') this.#onAnswer?.();
      else if (this.isWorking) this.#post('working');
    };
  }

  close(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }

  announce(): void {
    this.#post('changed');
  }

  /** Takes turns with the other tabs. Plain-http pages have no locks, and rely on the revision check alone. */
  async inTurn(work: () => Promise<void>): Promise<void> {
    let hasRun = false;
    try {
      await navigator.locks.request(this.#name, () => ((hasRun = true), work()));
    } catch (error) {
      if (hasRun) throw error;
      await work();
    }
  }

  /** Whether a turn that is stored as running still has a tab behind it. Whoever holds the lock knows that it has not. */
  anyWorking(): Promise<boolean> {
    return new Promise((resolve) => {
      if (navigator.locks) return resolve(false);
      const timer = setTimeout(resolve, ANSWER_TIME, false);
      this.#onAnswer = () => (clearTimeout(timer), setTimeout(resolve, 30, true));
      this.#post('who-works');
    });
  }

  #post(signal: Signal): void {
    this.#channel?.postMessage(signal);
  }
}
