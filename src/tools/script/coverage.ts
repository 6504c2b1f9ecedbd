import type { Definition, StateNode } from '../../config/definition.ts';
import { lineage } from '../../config/targets.ts';

export interface Tally {
  covered: string[];
  missed: string[];
}

/** Which of a bot's states were entered, and which of its cases and handlers were taken. */
export class Coverage {
  readonly #definition: Definition;
  readonly #states = new Set<string>();
  readonly #cases = new Set<string | undefined>();

  constructor(definition: Definition) {
    this.#definition = definition;
  }

  note(state: StateNode, takenCase: string | undefined): void {
    for (const { path } of lineage(state)) this.#states.add(path);
    this.#cases.add(takenCase);
  }

  /** States go by their dotted path, and transitions by their JSON path. */
  get tallies(): { states: Tally; transitions: Tally } {
    const { nodes, cases } = this.#definition;
    const tally = (all: string[], met: Set<unknown>) => ({
      covered: all.filter((item) => met.has(item)),
      missed: all.filter((item) => !met.has(item)),
    });
    return {
      states: tally([...nodes.keys()].filter(Boolean), this.#states),
      transitions: tally([...cases.keys()], this.#cases),
    };
  }
}
