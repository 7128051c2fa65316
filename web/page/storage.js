// A page cannot write files, so the game's settings, progress and autosave go in local storage.
// A write that fails throws a string, which the game shows to the player.

/** The locks that other tabs held when this one started. */
const held = new Set(/** @type {(string | undefined)[]} */ ([]));

/**
 * Each open tab holds a lock, so that no other tab offers to restore the board that it is still using. Locks need
 * HTTPS. Without it, a second tab does make that offer.
 * @type {() => Promise<void>}
 */
export async function findOpenTabs() {
  const locks = await navigator.locks?.query().catch(() => undefined);
  locks?.held?.forEach((lock) => held.add(lock.name));
}

/**
 * Runs `action` on local storage, or returns `otherwise` if the browser forbids storage.
 * @type {<T>(action: (entries: Storage) => T, otherwise: T) => T}
 */
function unlessForbidden(action, otherwise) {
  try {
    return action(localStorage);
  } catch {
    return otherwise;
  }
}

export const storage = {
  /** @type {(key: string) => string | null} */
  read: (key) => unlessForbidden((entries) => entries.getItem(key), null),

  /** @type {(key: string, text: string) => void} */
  write(key, text) {
    try {
      localStorage.setItem(key, text);
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      throw isFull ? "the browser's storage is full" : "the browser does not let this page keep anything";
    }
  },

  /** @type {(key: string) => void} */
  remove: (key) => unlessForbidden((entries) => entries.removeItem(key), undefined),

  /**
   * Returns the keys oldest first. Sorting by name does that, because a tab names its files after the time it started.
   * @type {(prefix: string) => string[]}
   */
  list: (prefix) =>
    unlessForbidden(Object.keys, [])
      .filter((key) => key.startsWith(prefix))
      .sort(new Intl.Collator("en", { numeric: true }).compare),

  /**
   * Holds a new lock until the tab closes, and returns its name.
   * @type {(prefix: string) => string}
   */
  lock(prefix) {
    const name = `${prefix}${Date.now()}-${Math.floor(Math.random() * 1e9)}.lock`;
    // The lock is held until this promise settles, which it never does.
    navigator.locks?.request(name, () => new Promise(() => {})).catch(() => {});
    return name;
  },

  /** @type {(name: string) => boolean} */
  isLocked: (name) => held.has(name),
};
