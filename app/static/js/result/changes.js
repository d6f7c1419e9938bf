// What the operator does at the magazine, slot by slot. Slots count from 1.

export const switchesAt = (step) =>
  step.load.map((load, index) => ({ slot: step.magazine.indexOf(load) + 1, unload: step.unload[index], load }));

/** The tools that go into empty slots before the first job. */
export function initialLoad(plan) {
  const [first] = plan.steps;
  return plan.initial_load.map((load) => ({ slot: first.magazine.indexOf(load) + 1, load }));
}
