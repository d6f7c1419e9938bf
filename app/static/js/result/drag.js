// Drags a job to another position, by mouse, pen or finger.

import { fill, h } from "../dom.js";

const SLACK_PX = 5;
const EDGE_PX = 70;

/** How far to scroll in one frame, when a drag is at `at` in a window from `start` to `end`. */
export const edgeScroll = (at, start, end) => (Math.min(0, at - start - EDGE_PX) + Math.max(0, at - end + EDGE_PX)) / 4;

/**
 * Follows the pointer from the `pointerdown` event `press`. `positionAt(pointer)` gives the position under it, and may
 * scroll. `mark(to, isAllowed)` shows where the job would land, and gets `null` at the end. Escape gives up.
 */
export function dragJob(press, order, from, { positionAt, mark }) {
  const job = order.plan.sequence[from];
  const label = h("div.tooltip.dragged");
  const dragging = new AbortController();
  const listen = (type, listener) => addEventListener(type, listener, { signal: dragging.signal, capture: true });
  let pointer = null;
  let to = from;

  function follow() {
    if (dragging.signal.aborted) return;
    to = positionAt(pointer) ?? to;
    const obstacle = order.obstacle(from, to);
    fill(label, h("strong", {}, job), obstacle ?? `to step ${to + 1}`);
    label.style.translate = `${Math.min(pointer.clientX + 16, innerWidth - label.offsetWidth)}px ${pointer.clientY + 12}px`;
    mark(to, !obstacle);
    requestAnimationFrame(follow);
  }

  function end() {
    dragging.abort();
    label.remove();
    mark(null);
  }

  listen("pointermove", (event) => {
    if (pointer) pointer = event;
    else if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLACK_PX) {
      pointer = event;
      document.body.append(label);
      follow();
    }
  });
  listen("pointerup", (event) => {
    if (pointer) order.moveTo(job, positionAt(event) ?? to);
    end();
  });
  listen("pointercancel", end);
  listen("keydown", (event) => event.key === "Escape" && end());
}
