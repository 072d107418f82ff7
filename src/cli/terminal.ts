// Standard error: messages, and on a terminal a progress bar below them.
import { singleLine } from '../export/text.js';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;

export class Terminal {
  /** Leaves out the captions and the progress bar. */
  quiet = false;
  private drawnAt = -Infinity;

  constructor(private readonly stream: NodeJS.WriteStream) {
    // A closed pipe must not end the run.
    stream.on('error', () => {});
  }

  info(text: string): void {
    if (!this.quiet) this.print(text);
  }

  /** A message may quote a file, whose control characters must not reach the terminal. */
  print(text: string): void {
    this.clearProgress();
    this.stream.write(`${singleLine(text)}\n`);
  }

  showProgress(fraction: number, status: string): void {
    const { stream } = this;
    const isAnimated = stream.isTTY && !this.quiet && process.env.TERM !== 'dumb';
    if (!isAnimated || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const line = `${bar} ${String(Math.floor(100 * fraction)).padStart(3)}% ${status}`;
    // A line that wrapped could not be redrawn.
    stream.write(`\r${line.slice(0, (stream.columns || Infinity) - 1)}`);
    stream.clearLine(1);
  }

  clearProgress(): void {
    if (this.drawnAt === -Infinity) return;
    this.drawnAt = -Infinity;
    this.stream.cursorTo(0);
    this.stream.clearLine(0);
  }

  /** Resolves once all that was printed has left the process. */
  flush(): Promise<void> {
    this.clearProgress();
    return new Promise((resolve) => this.stream.write('', () => resolve()));
  }
}
