export const limits = {
  botSize: 10_000_000,
  nesting: 200,
  /** For each action of the visitor. */
  transitions: 1000,
  remoteCalls: 25,
  messageLength: 32_000,
  formTextLength: 1500,
  fileSize: 25_000_000,
  backSteps: 50,
  /** Messages that a task with `"memory": "auto"` remembers. */
  taskMemory: 40,
};
