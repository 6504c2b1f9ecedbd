import type { Data } from '../common/data.ts';

type HeaderValues = Record<string, string>;

export interface Endpoint {
  url: string;
  /** A function is called before each request, for short-lived tokens. */
  headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>);
  /** How long the server may stay silent, in milliseconds. */
  timeout?: number;
}

/** Where remote calls go: the element's `modules`. */
export interface Endpoints {
  llm?: Endpoint & { model?: string; models?: Record<string, string> };
  tts?: Endpoint & { model?: string; voice?: string; voices?: Record<string, string> };
  image?: Endpoint & { model?: string };
  remote?: Endpoint;
  /** What each widget id stands for: `llm`, `tts`, `image`, `code` or `remote`. */
  widgets?: Record<string, string>;
}

export type ModuleKind = 'llm' | 'tts' | 'image' | 'http' | 'code' | 'remote';

/** @internal One run of a built-in module. */
export interface ModuleCall {
  /** What the task stands for; a language model with `function_name` in its config is a function call. */
  kind: ModuleKind;
  /** `module_type`, as written. */
  type: string;
  /** `module_config`, evaluated. A task that keeps its own history already has it in `memory`. */
  config: Data;
  /** The config's `url` as the author's own text (no `reads`) and the values that expressions put into it. */
  urlPieces: { text: string; reads?: string[] }[];
  endpoints: Endpoints;
  signal: AbortSignal;
}
