// The game's files, in local storage. What fails throws a sentence, which the game shows.

/** The locks that other tabs held when this one started. */
const held = new Set(/** @type {(string | undefined)[]} */ ([]));

/**
 * Only a page served securely has locks. Without them, an open tab's board is also offered in the next.
 * @type {() => Promise<void>}
 */
export async function findOpenTabs() {
  const locks = await navigator.locks?.query().catch(() => undefined);
  locks?.held?.forEach((lock) => held.add(lock.name));
}

/** @type {<T>(action: (entries: Storage) => T, otherwise: T) => T} */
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
   * Oldest first, since a tab's files are named after the time at which it started.
   * @type {(prefix: string) => string[]}
   */
  list: (prefix) =>
    unlessForbidden(Object.keys, [])
      .filter((key) => key.startsWith(prefix))
      .sort(new Intl.Collator("en", { numeric: true }).compare),

  /**
   * Holds a new lock until the tab closes, and gives its name.
   * @type {(prefix: string) => string}
   */
  lock(prefix) {
    const name = `${prefix}${Date.now()}-${Math.floor(Math.random() * 1e9)}.lock`;
    navigator.locks?.request(name, () => new Promise(() => {})).catch(() => {});
    return name;
  },

  /** @type {(name: string) => boolean} */
  isLocked: (name) => held.has(name),
};
