// Lists of inputs that outlast the page. A browser may forbid storage, and then none do.

/**
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} name
 */
export function storedList(storage, name) {
  // Several pages may share one host.
  const key = `numsg ${name} ${location.pathname}`;
  return {
    /** @returns {string[]} */
    read() {
      try {
        return JSON.parse(window[storage].getItem(key) ?? "[]").map(String);
      } catch {
        return [];
      }
    },
    /** @param {string[]} items */
    write(items) {
      try {
        window[storage].setItem(key, JSON.stringify(items));
      } catch {
        // The page works without it.
      }
    },
  };
}
