/** A FIFO queue with amortized constant-time operations. */
export class Backlog<Item> {
  #back: Item[] = [];
  /** Reversed, so that the first item is the last here. */
  #front: Item[] = [];

  push(item: Item): void {
    this.#back.push(item);
  }

  takeFirst(): Item | undefined {
    if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), this.#front];
    return this.#front.pop();
  }

  get isEmpty(): boolean {
    return this.#front.length + this.#back.length === 0;
  }
}
