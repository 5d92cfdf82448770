const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

/** Escapes the characters that could move a terminal's cursor, break a line or reorder text. */
export const escapeUnprintable = (text: string): string =>
  text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * Estimates the text's width in terminal columns. A combining mark takes no column, and an emoji or
 * an East Asian character takes two.
 */
const widthOf = (text: string): number =>
  [...text.replace(/\p{M}/gu, '').replace(WIDE, '..')].length;

/** Aligns the cells in columns, and escapes unprintable characters. */
export function alignColumns(rows: readonly (readonly string[])[], gap: string): string[] {
  const cells = rows.map((row) => row.map(escapeUnprintable));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  }
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(widths[column]! - widthOf(cell));
  return cells.map((row) => row.map(pad).join(gap).trimEnd());
}
