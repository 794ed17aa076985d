/** Remembers a result for each key, for as long as the key lives and the inputs stay the same. */
export class Memo<Key extends object, Result> {
  #inputs: readonly unknown[] = [];
  #results = new WeakMap<Key, Result>();

  get(key: Key, inputs: readonly unknown[], workOut: () => Result): Result {
    if (
      inputs.length !== this.#inputs.length ||
      inputs.some((input, index) => input !== this.#inputs[index])
    ) {
      this.#inputs = inputs;
      this.#results = new WeakMap();
    }
    let result = this.#results.get(key);
    if (result === undefined) this.#results.set(key, (result = workOut()));
    return result;
  }
}
