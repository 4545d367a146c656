/** A decoded structure, ready to show. Labels and values are plain text, often from a chip. */
export interface TreeNode {
  label: string;
  value?: string;
  /** Where the node lies in the bytes that were decoded, header included. */
  span?: { offset: number; length: number };
  children?: TreeNode[];
}
