/** Makes a function that tells whether any of its arguments has changed since it was last called. */
export function watcher(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const changed = !last || values.some((value, index) => value !== last![index]);
    last = values;
    return changed;
  };
}
