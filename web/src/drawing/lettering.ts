// How much room text takes, known before it is drawn.

/** As in drawing.css. */
const FAMILY = "system-ui, sans-serif";
export const LETTER_SIZE = 12;

let pen: CanvasRenderingContext2D | null | undefined;

export const fontOf = (isBold: boolean): string => `${isBold ? 700 : 400} ${LETTER_SIZE}px ${FAMILY}`;

export function widthOf(text: string, isBold = false): number {
  pen ??= document.createElement("canvas").getContext("2d");
  if (!pen) return 0.6 * LETTER_SIZE * text.length;
  pen.font = fontOf(isBold);
  return pen.measureText(text).width;
}

/** It loses its middle, since ids often differ only at their end. */
export function shortened(text: string, most = 28): string {
  const letters = [...text];
  if (letters.length <= most) return text;
  const tail = Math.floor(most / 3);
  return `${letters.slice(0, most - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}
