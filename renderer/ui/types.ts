export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
  /** Neighbouring options of one group appear under its name in a select. */
  group?: string;
}

export interface Column {
  /** Names the cell's slot. Without a slot the cell shows the row's property of this name. */
  key: string;
  label: string;
  /** A grid track, such as `8rem` or `2fr`. */
  width?: string;
  align?: 'end';
  mono?: boolean;
}

export interface Fact {
  label: string;
  value: string;
  mono?: boolean;
}
