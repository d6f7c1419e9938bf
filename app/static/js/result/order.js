// The order on screen: the solver's, with the planner's moves. The chart, the steps and the bar all follow it.

import { applyMoves, obstacle, planAfter } from "./moves.js";

/** Fires `plan` when `plan` and `moves` change, and `select` when `selected` or `refusal` does. */
export class Order extends EventTarget {
  selected = null;
  refusal = null;
  #wanted; // runs ahead of `moves` while the API is counting, so that quick key presses add up
  #isCounting = false;
  #signal;

  constructor({ instance, result, moves, plan, signal }) {
    super();
    Object.assign(this, { instance, result, moves, plan });
    this.#wanted = moves;
    this.#signal = signal;
  }

  get isAdjusted() {
    return this.plan !== this.result;
  }

  /** The selected job's position in `plan`, or -1. */
  get position() {
    return this.plan.sequence.indexOf(this.selected);
  }

  on(types, listener) {
    for (const type of types.split(" ")) this.addEventListener(type, listener);
  }

  select(job, refusal = null) {
    this.selected = job;
    this.refusal = refusal;
    this.dispatchEvent(new Event("select"));
  }

  obstacle(from, to) {
    return obstacle(this.instance, this.plan.sequence, [from, to]);
  }

  moveBy(job, offset) {
    this.moveTo(job, applyMoves(this.result.sequence, this.#wanted).indexOf(job) + offset);
  }

  moveTo(job, position) {
    const sequence = applyMoves(this.result.sequence, this.#wanted);
    const from = sequence.indexOf(job);
    const to = Math.max(0, Math.min(position, sequence.length - 1));
    const reason = obstacle(this.instance, sequence, [from, to]);
    this.select(job, reason && `Not moved: ${reason}`);
    if (!reason && from !== to) this.#want([...this.#wanted, [from, to]]);
  }

  undo() {
    this.#want(this.#wanted.slice(0, -1));
  }

  reset() {
    this.#want([]);
  }

  async #want(moves) {
    this.#wanted = moves;
    this.refusal = null;
    if (this.#isCounting) return;
    this.#isCounting = true;
    try {
      while (this.moves !== this.#wanted) {
        const asked = this.#wanted;
        this.plan = await planAfter(asked, this.result, this.instance, this.#signal);
        this.moves = asked;
        this.dispatchEvent(new Event("plan"));
      }
    } catch (error) {
      this.#wanted = this.moves;
      this.select(this.selected, `Not moved: ${error.message}`);
    } finally {
      this.#isCounting = false;
    }
  }
}
