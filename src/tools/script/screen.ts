// What a visitor would see of a message.
import type { Button, Message, PanelNode } from '../../machine/message.ts';

const flatten = (node: PanelNode): PanelNode[] => ('children' in node ? node.children.flatMap(flatten) : [node]);

const nodesOf = ({ panel }: Message) => panel?.nodes.flatMap(flatten) ?? [];

export const textsOf = (message: Message): string[] =>
  [message.text, ...nodesOf(message).map((node) => (node.kind === 'text' ? node.text : ''))].filter(Boolean);

export const buttonsOf = (message: Message): Button[] => [
  ...(message.buttons?.flat() ?? []),
  ...nodesOf(message).flatMap((node) => (node.kind === 'button' ? node.button : [])),
];

export const fieldKeysOf = (message: Message): string[] =>
  nodesOf(message).flatMap((node) => (node.kind === 'field' ? node.field.key : []));
