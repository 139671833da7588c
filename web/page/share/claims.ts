/** The work that this tab has open. No other tab writes to it meanwhile. */
export class Claims {
  private readonly releases = new Map<string, () => void>();

  /** False where another tab has it. Browsers have locks only on secure origins; elsewhere the revisions must do. */
  async take(id: string): Promise<boolean> {
    if (this.releases.has(id) || !navigator.locks) return true;
    return new Promise((answer) => {
      const hold = (lock: Lock | null): Promise<void> | void => {
        if (!lock) return answer(false);
        return new Promise((release) => answer(Boolean(this.releases.set(id, release))));
      };
      navigator.locks.request(`arosm ${id}`, { ifAvailable: true }, hold).catch(() => answer(true));
    });
  }

  releaseAllBut(kept?: string): void {
    for (const [id, release] of this.releases) {
      if (id === kept) continue;
      release();
      this.releases.delete(id);
    }
  }
}
