// Reads an instance in either of its forms. Ids are keys of Maps, never of objects, where `__proto__` would be lost.

export function toolsByJob(instance) {
  if (!instance.matrix) return new Map(instance.jobs.map((job) => [job.id, job.tools]));
  const jobs = instance.job_ids ?? instance.matrix[0].map((_, column) => String(column + 1));
  const tools = instance.tool_ids ?? instance.matrix.map((_, row) => String(row + 1));
  return new Map(jobs.map((job, column) => [job, tools.filter((_, row) => instance.matrix[row][column])]));
}

export const toolsOf = (needs) => [...new Set([...needs.values()].flat())];

export const largestJob = (needs) => [...needs].reduce((most, job) => (job[1].length > most[1].length ? job : most));

/**
 * What is left when `plan` has reached `position`: that step's magazine, and the jobs from there on.
 * The job at that step is set up already, so it stays first.
 */
export function remainder(instance, plan, position) {
  const needs = toolsByJob(instance);
  const sequence = plan.sequence.slice(position);
  const left = new Set(sequence);
  return {
    capacity: instance.capacity,
    jobs: sequence.map((id) => ({ id, tools: needs.get(id) })),
    initial_magazine: plan.steps[position].magazine,
    permanent_tools: instance.permanent_tools,
    fixed_start: [...new Set([sequence[0], ...(instance.fixed_start ?? []).filter((job) => left.has(job))])],
    precedences: instance.precedences?.filter((pair) => pair.every((job) => left.has(job))),
  };
}

/** Adds rush orders. An urgent one runs straight after the jobs that are fixed already; the others go anywhere. */
export function withRushOrders(instance, orders) {
  if (!orders.length) return instance;
  const asJob = ({ id, tools }) => ({ id, tools });
  const urgent = orders.filter((order) => order.urgent).map(asJob);
  const others = orders.filter((order) => !order.urgent).map(asJob);
  const fixed = instance.fixed_start ?? [];
  return {
    ...instance,
    jobs: [...instance.jobs.slice(0, fixed.length), ...urgent, ...instance.jobs.slice(fixed.length), ...others],
    fixed_start: [...fixed, ...urgent.map((job) => job.id)],
  };
}
