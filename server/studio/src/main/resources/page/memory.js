// What lasts as long as the tab, through a reload.

/**
 * What the browser has no room for lasts until the next reload.
 * @type {Map<string, unknown>}
 */
const overflow = new Map();

/**
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
    overflow.delete(key);
  } catch {
    overflow.set(key, value);
  }
}

/** @param {string} key */
export function recall(key) {
  try {
    return overflow.get(key) ?? JSON.parse(sessionStorage.getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}
