export interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

const WIDTH = 30;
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
    const bar = fraction === undefined ? '' : drawBar(Math.min(fraction, 1));
    this.terminal.write(`${ERASE_LINE}${bar}${count.toLocaleString('en-US')} ${this.unit}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
    this.isShown = false;
  }
}

function drawBar(fraction: number): string {
  const filled = '#'.repeat(Math.floor(fraction * WIDTH));
  return `[${filled.padEnd(WIDTH, '-')}] ${Math.floor(fraction * 100)}%  `;
}
