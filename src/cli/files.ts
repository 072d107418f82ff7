// Reading and writing files, with errors in the user's terms.
import { randomUUID } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { access, open, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { CheegerError } from '../solver/core/errors.js';
import { closestSpelling } from '../solver/core/spelling.js';
import { checkFileSize } from '../solver/io/limits.js';

/** In place of a path: standard input, or standard output. */
export const STANDARD_STREAM = '-';

/** A file could not be written, through no fault of the arguments. */
export class WriteError extends Error {}

/** It stops at the readers' limit, so that an endless stream is refused too. */
export async function readInput(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STANDARD_STREAM ? process.stdin : createReadStream(path)) {
      checkFileSize((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (cause) {
    if (cause instanceof CheegerError) throw cause;
    const advice = /^https?:/i.test(path) ? ' Download it first.' : await suggestPath(path);
    throw new CheegerError('invalid-option', `Cannot read "${path}": ${reasonOf(cause)}.${advice}`, { cause });
  }
  return Buffer.concat(chunks);
}

/** Called before the run, so that a mistake in a path costs no work. */
export async function checkWritable(path: string): Promise<void> {
  if (path === STANDARD_STREAM) return;
  const refuse = (reason: string): CheegerError =>
    new CheegerError('invalid-option', `Cannot write "${path}": ${reason}`);
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory() || /[/\\]$/.test(path)) throw refuse('it is a folder. Name a file in it.');
  try {
    // The separator makes a file in the folder's place an error.
    await access(existing ? path : `${dirname(path)}/`, constants.W_OK);
  } catch (cause) {
    throw refuse(`${reasonOf(cause)}.${await suggestPath(dirname(path))}`);
  }
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}

export async function writeOutput(path: string, content: Blob): Promise<void> {
  const bytes = new Uint8Array(await content.arrayBuffer());
  try {
    await (path === STANDARD_STREAM ? writeToStandardOutput(bytes) : replaceFile(path, bytes));
  } catch (cause) {
    // A reader such as `head` may close the pipe once it has enough.
    if ((cause as NodeJS.ErrnoException).code === 'EPIPE') return;
    throw new WriteError(`Cannot write "${path}": ${reasonOf(cause)}.`, { cause });
  }
}

function writeToStandardOutput(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once('error', reject).write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

/** Atomic: the file is either as it was, or complete. It keeps its permissions, and a symbolic link stays one. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a named pipe has no content to lose, and must not be replaced.
  if (existing && !existing.isFile()) return writeFile(path, bytes);
  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.cheeger-${randomUUID()}.tmp`);
  try {
    const file = await open(temporary, 'wx');
    try {
      if (existing) await file.chmod(existing.mode);
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}

async function suggestPath(path: string): Promise<string> {
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const closest = names.includes(basename(path)) ? undefined : closestSpelling(basename(path), names);
  return closest ? ` Did you mean "${join(dirname(path), closest)}"?` : '';
}

function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
