/**
 * Gives `work` a signal that aborts after the time, with `outer`, or once the work is done. Work
 * that was cut short rejects with the cause of that, whatever it made of the cut itself.
 */
export async function withTimeLimit<Result>(
  timeoutMs: number,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  outer?.throwIfAborted();
  const ending = new AbortController();
  const end = (): void => ending.abort(new Error(`it took more than ${timeoutMs / 1000} s`));
  const timer = setTimeout(end, timeoutMs);
  outer?.addEventListener('abort', end);
  try {
    const result = await work(ending.signal);
    // A reply of unstated length that was cut by the ending would otherwise look whole.
    ending.signal.throwIfAborted();
    return result;
  } catch (error) {
    outer?.throwIfAborted();
    ending.signal.throwIfAborted();
    throw error;
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener('abort', end);
    ending.abort();
  }
}
