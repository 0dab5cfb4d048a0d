/** A binary heap of (key, id) pairs in typed arrays, so that the packet kernels allocate nothing. Equal keys go by id. */
export class MinHeap {
  size = 0;
  private keys = new Float64Array(16);
  private ids = new Int32Array(16);

  get topKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  get topId(): number {
    return this.ids[0];
  }

  push(key: number, id: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, ids } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && ids[parent] <= id)) break;
      keys[at] = keys[parent];
      ids[at] = ids[parent];
      at = parent;
    }
    keys[at] = key;
    ids[at] = id;
  }

  pop(): void {
    this.size--;
    this.replaceTop(this.keys[this.size], this.ids[this.size]);
  }

  replaceTop(key: number, id: number): void {
    const { keys, ids, size } = this;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      const right = child + 1;
      // Which child is less cannot be predicted, so it is added and not branched on.
      if (right < size)
        child += keys[right] === keys[child] ? +(ids[right] < ids[child]) : +(keys[right] < keys[child]);
      if (key < keys[child] || (key === keys[child] && id <= ids[child])) break;
      keys[at] = keys[child];
      ids[at] = ids[child];
      at = child;
    }
    keys[at] = key;
    ids[at] = id;
  }

  private grow(): void {
    const { keys, ids } = this;
    (this.keys = new Float64Array(2 * keys.length)).set(keys);
    (this.ids = new Int32Array(2 * ids.length)).set(ids);
  }
}
