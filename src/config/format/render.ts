import type { Amount, Expression, Flag, Shape, Value } from './values.ts';

/** A message. With nothing to show there is no bubble. */
export interface Render {
  /** Markdown. */
  text?: string;
  /** The address of a picture. */
  image?: string | string[];
  /** The address of a sound, or the result of a speech task. */
  audio?: string | string[];
  /** The address of a video. */
  video?: string | string[];
  /** Who is shown as speaking. */
  sender?: Sender | Expression;
  /** Texts that are sent as chat when pressed. */
  suggested_reply?: string | string[];
  /** A list of buttons, a list of rows of them, or an expression that gives either. */
  buttons?: (Button | string | (Button | string)[])[] | Button | Expression;
  /** Wraps a flat list of buttons after this many. */
  max_row?: Amount;
  /** How many buttons each row takes. */
  row_sizes?: Amount[] | Expression;
  /** Shows the message although `ALWAYS` moves on. */
  keep?: Flag;
  /** Shown while the tasks run. */
  pending?: string;
  /** Rewrites the bot's last message instead of adding one. */
  replace?: Flag;
  /** Pages through items in place. Expressions see `list.item`, `list.index` and `list.items`. */
  list?: PagedList;
}

export interface Sender {
  /** Shown above the message. */
  name?: string;
  /** The address of a picture. */
  avatar?: string;
}

export interface Button {
  /** The label. */
  content?: string | number;
  /** A tooltip. */
  description?: string;
  /** The event to raise. `COPY`, `OPEN` and `DOWNLOAD` act in the browser, and `BACK` goes one step back. */
  on_click?: string | Click;
  /** Its colours. */
  style?: ButtonStyle | Expression;
  /** Whether it is drawn. */
  visible?: Flag;
  /** Draws it greyed out. */
  disabled?: Flag;
  /** The old way to tell buttons apart: it arrives in the target's input `button_id`. Use a payload instead. */
  UNSTABLE_button_id?: Value;
}

export interface Click {
  /** The event to raise. */
  event: string;
  /** What the transition sees as `payload`. It keeps the values that it had when its message appeared. */
  payload?: Value;
}

export interface ButtonStyle {
  /** A CSS colour. */
  font_color?: string;
  /** A CSS colour. */
  background_color?: string;
}

export interface PagedList {
  /** What to page through. */
  items: Value[] | Expression;
  /** The index to start at. */
  start?: Amount;
  /** Comes back to the item that was shown last. */
  preserve_index?: Flag;
  /** The label of the arrow to the item before. */
  left_button?: string;
  /** The label of the arrow to the next item. */
  right_button?: string;
  /** A button for each item, in place of the arrows. */
  all_elements?: Flag;
  /** The labels of those buttons: a list, or an expression over `list.item`. */
  labels?: Value[] | Expression;
  /** Wraps those buttons after this many. */
  max_row?: Amount;
}

/** What a page shows. A bare string is text. */
export type Layout =
  Layout[] | string | EachNode | RowNode | ColumnNode | FieldNode | ButtonNode | ImageNode | AudioNode | TextNode;

interface LayoutNode {
  /** Whether it is drawn. */
  visible?: Flag;
}

export interface EachNode extends LayoutNode {
  /** Draws a card for each of these. */
  each: Value[] | Expression;
  /** The card. Expressions see `item` and `index`. */
  node?: Layout;
}

export interface RowNode extends LayoutNode {
  /** Nodes side by side. They wrap on a narrow screen. */
  row: Layout;
}

export interface ColumnNode extends LayoutNode {
  /** Nodes one below the other. */
  column: Layout;
}

export interface FieldNode extends LayoutNode, Shape {
  /** The context key that the field is bound to. A change raises `<field>.change`. */
  field: string;
}

export interface ButtonNode extends Button {
  /** The button's name. A press raises `<button>.click`. */
  button: string;
  /** Checks the page's fields first. */
  submit?: Flag;
  /** What the transition sees as `payload`. In a card it also has `item` and `index`. */
  payload?: Value;
}

export interface ImageNode extends LayoutNode {
  /** The address of a picture. */
  image: string;
  /** What the picture shows, for those who cannot see it. */
  alt?: string;
}

export interface AudioNode extends LayoutNode {
  /** The address of a sound. */
  audio: string;
  /** The player's name, for screen readers. */
  alt?: string;
}

export interface TextNode extends LayoutNode {
  /** Markdown. */
  text: string;
}
