export interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const WIDTH = 30;
/** The brackets, the percentage and the spaces around it. */
const FRAME_WIDTH = 9;
const ERASE_LINE = '\r\x1b[K';

/** One line of progress, redrawn in place. It writes nothing unless its stream is a terminal. */
export class ProgressBar {
  private readonly terminal: Terminal;
  private readonly unit: string;
  private isShown = false;

  constructor(terminal: Terminal, unit: string) {
    this.terminal = terminal;
    this.unit = unit;
  }

  /** Without a fraction, as for input from a pipe, only the count is shown. */
  show(count: number, fraction?: number): void {
    if (!this.terminal.isTTY) return;
    // A line that wraps cannot be erased.
    const room = (this.terminal.columns || 80) - 1;
    const text = `${count.toLocaleString('en-US')} ${this.unit}`;
    const width = Math.min(WIDTH, room - FRAME_WIDTH - text.length);
    const bar = fraction === undefined || width < 1 ? '' : drawBar(Math.min(fraction, 1), width);
    this.terminal.write(`${ERASE_LINE}${bar}${text.slice(0, room)}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
    this.isShown = false;
  }
}

function drawBar(fraction: number, width: number): string {
  const filled = '#'.repeat(Math.floor(fraction * width));
  return `[${filled.padEnd(width, '-')}] ${Math.floor(fraction * 100)}%  `;
}
