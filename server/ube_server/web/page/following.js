/** Keeping something from the server up to date, with one call at a time. */

/**
 * Gives a function to call after each change. Its promise is kept once nothing more is needed.
 *
 * A call that is out of date may finish, as breaking it off would cost the server a worker.
 * @template Need
 * @param {() => Need | null} needed What to ask for now. After `meet`, that must not be the same.
 * @param {(need: Need, signal: AbortSignal) => Promise<void>} meet
 * @param {number} [patience] Milliseconds, after which such a call is broken off after all.
 */
export function follower(needed, meet, patience) {
  /** @type {Promise<void> | null} */
  let running = null;
  const catchUp = async () => {
    for (let need = needed(); need; need = needed()) {
      const own = new AbortController();
      const timer = patience && setInterval(() => needed() !== need && own.abort(), patience);
      await meet(need, own.signal).finally(() => clearInterval(timer));
    }
  };
  return () => {
    // It starts once all the changes of this step are made.
    running ??= Promise.resolve()
      .then(catchUp)
      .finally(() => {
        running = null;
      });
    return running;
  };
}
