// The browser's storage, which may be full or turned off. What it refuses lives as long as the page.

export class Store {
  private readonly refused = new Map<string, string>();

  /** A function, since even naming the storage throws where it is turned off. */
  constructor(private readonly area: () => Storage) {}

  /** The keys of what will be gone once the page is left. */
  get unkept(): string[] {
    return [...this.refused.keys()];
  }

  keys(): string[] {
    return [...new Set([...this.attempt((area) => Object.keys(area)) ?? [], ...this.unkept])];
  }

  read(key: string): unknown {
    try {
      return JSON.parse(this.refused.get(key) ?? this.area().getItem(key) ?? "");
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    this.refused.set(key, json);
    this.attempt((area) => {
      area.setItem(key, json);
      this.refused.delete(key);
    });
  }

  /** The room that this makes goes to what was refused. */
  remove(key: string): void {
    this.refused.delete(key);
    this.attempt((area) => area.removeItem(key));
    for (const other of this.unkept) this.write(other, this.read(other));
  }

  private attempt<T>(use: (area: Storage) => T): T | undefined {
    try {
      return use(this.area());
    } catch {
      return undefined;
    }
  }
}

export const shared = new Store(() => localStorage);
export const thisTab = new Store(() => sessionStorage);
