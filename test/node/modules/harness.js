import { runModule } from '../../../src/modules/index.ts';
import { startProvider } from '../../support/mock-provider.js';

const TYPES = { llm: 'LLMModule', tts: 'TtsModule', image: 'ImageModule', http: 'HttpModule', code: 'CodeModule' };

/** A provider for one test, and a way to run tasks against it. `settings` add to the endpoint of the task's kind. */
export async function setUp(test, settings = {}) {
  const provider = await startProvider();
  test.after(provider.close);
  const controller = new AbortController();
  /** The text that has streamed so far. */
  const pieces = [];

  async function run(kind, config, call = {}) {
    pieces.length = 0;
    const result = await runModule({
      kind,
      type: TYPES[kind] ?? 'AnyWidgetModule',
      config,
      urlPieces: [{ text: config.url ?? '' }],
      endpoints: { [kind]: { ...provider.endpoints[kind], ...settings } },
      signal: controller.signal,
      ...call,
    });
    if (!result?.[Symbol.asyncIterator]) return result;
    for await (const piece of result) pieces.push(piece);
    return pieces.join('');
  }

  return {
    provider,
    pieces,
    run,
    ask: (config) => run('llm', { user_prompt: 'Hi', ...config }),
    stop: () => controller.abort(),
    /** The last request that the provider got. */
    sent: () => provider.requests.at(-1),
  };
}
