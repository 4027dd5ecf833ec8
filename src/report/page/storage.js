// The browser's storage, which may be full or turned off. What it refuses lives as long as the page.

class Store {
  /** @type {Map<string, string>} */
  #refused = new Map();
  #area;

  /** @param {() => Storage} area  a function, since even naming the storage throws where it is turned off */
  constructor(area) {
    this.#area = area;
  }

  /** The keys of what will be gone once the page is left. */
  get unkept() {
    return [...this.#refused.keys()];
  }

  keys() {
    return [...new Set([...this.#attempt((area) => Object.keys(area)) ?? [], ...this.unkept])];
  }

  /**
   * @param {string} key
   * @returns {unknown}
   */
  read(key) {
    try {
      return JSON.parse(this.#refused.get(key) ?? this.#area().getItem(key) ?? "");
    } catch {
      return undefined;
    }
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  write(key, value) {
    const json = JSON.stringify(value);
    this.#refused.set(key, json);
    this.#attempt((area) => {
      area.setItem(key, json);
      this.#refused.delete(key);
    });
  }

  /**
   * The room that this makes goes to what was refused.
   * @param {string} key
   */
  remove(key) {
    this.#refused.delete(key);
    this.#attempt((area) => area.removeItem(key));
    for (const other of this.unkept) this.write(other, this.read(other));
  }

  /**
   * @template T
   * @param {(area: Storage) => T} use
   */
  #attempt(use) {
    try {
      return use(this.#area());
    } catch {
      return undefined;
    }
  }
}

export const shared = new Store(() => localStorage);
export const thisTab = new Store(() => sessionStorage);

/**
 * Storage and links can hold anything.
 * @param {unknown} value
 */
export function fieldsOf(value) {
  return /** @type {Record<string, unknown>} */ (typeof value === "object" && value !== null ? value : {});
}
