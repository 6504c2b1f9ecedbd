import type { Shape, TypeName, Value } from './values.ts';

/** Work that runs in order: a list of tasks, or the old object of them by name. */
export type Tasks = Tasks[] | Task | { [name: string]: Task | Tasks[] };

export interface Task {
  /** A label for those who read the bot. */
  name?: string;
  /** What runs it. Any other name goes to a module of the page's, or to the remote endpoint. */
  module_type:
    | 'LLMModule'
    | 'LLMFunctionModule'
    | 'TtsModule'
    | 'TtsWidgetModule'
    | 'ImageModule'
    | 'HttpModule'
    | 'CodeModule'
    | 'AnyWidgetModule'
    | (string & {});
  /** What the module is given. */
  module_config?: ModuleConfig;
  /** The local that takes the result, if `module_config` names none. */
  output_name?: OutputName;
  /** The type that the result must have, if `module_config` gives none. */
  output_type?: Shape | TypeName;
  /** Settings of this task. */
  properties?: TaskProperties;
}

export type OutputName = string | { name: string; [field: string]: Value };

export interface TaskProperties {
  /** Reuses the result while the evaluated config stays the same. */
  cache?: boolean;
}

/** The fields that the built-in modules read. Other modules have their own. */
export interface ModuleConfig {
  /** The local that takes the result. By default `result`, or `reply` if the task calls a language model. */
  output_name?: OutputName;
  /** The type that the result must have. */
  output_type?: Shape | TypeName;
  /** Which widget an `AnyWidgetModule` stands for. */
  widget_id?: string | number;
  /** The model's name, which the page may map to another. */
  model?: Value;
  /** A language model's instructions. */
  system_prompt?: Value;
  /** What a language model is asked. */
  user_prompt?: Value;
  /** Earlier messages as `[{role, content}]`, or "auto" to have the task keep its own. */
  memory?: Value;
  /** The same as `"memory": "auto"`. */
  need_memory?: Value;
  /** How freely a language model samples. */
  temperature?: Value;
  /** The share of likely tokens that a language model samples from. */
  top_p?: Value;
  /** The longest reply, in tokens. */
  max_tokens?: Value;
  /** Steers a language model towards new topics. */
  presence_penalty?: Value;
  /** Steers a language model away from repeating itself. */
  frequency_penalty?: Value;
  /** A picture for a language model to look at. */
  image?: Value;
  /** `user_prompt_prefix`, `user_prompt_suffix`, `pre_messages` and `post_messages`. */
  prompt_addition?: Value;
  /** The function that a language model must call. */
  function_name?: Value;
  /** What that function is for. */
  function_description?: Value;
  /** Its parameters as `[{name, type, description}]`. Each argument becomes a local. */
  function_parameters?: Value;
  /** The text to speak. */
  content?: Value;
  /** The picture to make. */
  prompt?: Value;
  /** The picture's size, such as "1024x1024". */
  size?: Value;
  /** The address of an HTTP request. Values that are put into it are percent-encoded. */
  url?: Value;
  /** The HTTP method. The default is POST with a body, else GET. */
  method?: Value;
  /** The request's query, as an object. */
  query?: Value;
  /** The request's headers. Every visitor can read them. */
  headers?: Value;
  /** The request's body: JSON, or multipart if it holds a file. */
  body?: Value;
  /** JavaScript that defines the function to run. */
  code?: Value;
  /** The name of that function. The default is `main`. */
  function?: Value;
  /** What that function is given. */
  params?: Value;
  [field: string]: unknown;
}
