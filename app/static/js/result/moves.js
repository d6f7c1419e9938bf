// A move is `[from, to]`: the job at one position is taken out, and ends up at the other.

import { evaluate } from "../api.js";

export function applyMoves(sequence, moves) {
  const moved = [...sequence];
  for (const [from, to] of moves) {
    if (!(from in moved && to in moved)) throw new Error("This address moves a step that the plan does not have.");
    moved.splice(to, 0, ...moved.splice(from, 1));
  }
  return moved;
}

/** The plan for `result`'s order after `moves`; `result` itself if they change nothing. */
export async function planAfter(moves, result, instance, signal) {
  const sequence = applyMoves(result.sequence, moves);
  const isSame = sequence.every((job, position) => job === result.sequence[position]);
  return isSame ? result : evaluate(instance, sequence, signal);
}

/** Why the constraints forbid a move, or `null`. Known here, so that a drag can show it before the drop. */
export function obstacle(instance, sequence, [from, to]) {
  if (from === to) return null;
  const job = sequence[from];
  const fixed = instance.fixed_start?.length ?? 0;
  if (from < fixed) return `${job} is fixed at step ${from + 1}.`;
  if (to < fixed) return `${sequence[to]} is fixed at step ${to + 1}.`;
  const passed = new Set(to < from ? sequence.slice(to, from) : sequence.slice(from + 1, to + 1));
  const broken = instance.precedences?.find(([before, after]) =>
    to < from ? after === job && passed.has(before) : before === job && passed.has(after),
  );
  return broken ? `${broken[0]} must run before ${broken[1]}.` : null;
}
