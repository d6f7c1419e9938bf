// A plan as a table of cells: one row a tool, one column a step.

export const [OUT, KEPT, NEEDED, SWITCHED] = [0, 1, 2, 3];

/** The tools in the order in which they first reach the magazine, which shows a good plan as a staircase. */
export function toolRows(plan) {
  const lastStepIn = new Map();
  plan.steps.forEach((step, position) => step.magazine.forEach((tool) => lastStepIn.set(tool, position)));
  const [first] = plan.steps;
  const atStart = first.magazine.filter(Boolean).sort((a, b) => lastStepIn.get(a) - lastStepIn.get(b));
  return [...new Set([...first.unload, ...atStart, ...plan.steps.flatMap((step) => step.load)])];
}

export class Grid {
  constructor(title, plan, tools, needs) {
    Object.assign(this, { title, plan, tools, columns: plan.steps.length });
    this.mostSwitches = Math.max(1, ...plan.steps.map((step) => step.load.length));
    this.cells = new Uint8Array(tools.length * this.columns);
    const rowOf = new Map(tools.map((tool, row) => [tool, row]));
    plan.steps.forEach((step, column) => {
      for (const [state, these] of [
        [KEPT, step.magazine],
        [NEEDED, needs.get(step.job)],
        [SWITCHED, step.load],
      ]) {
        for (const tool of these) if (rowOf.has(tool)) this.cells[rowOf.get(tool) * this.columns + column] = state;
      }
    });
  }

  at(row, column) {
    return this.cells[row * this.columns + column];
  }

  describe(row, column) {
    const { magazine, load, unload } = this.plan.steps[column];
    const tool = this.tools[row];
    const slot = `slot ${magazine.indexOf(tool) + 1}`;
    switch (this.at(row, column)) {
      case SWITCHED:
        return `Switched into ${slot}, in place of ${unload[load.indexOf(tool)]}`;
      case NEEDED:
        return `Needed, in ${slot}`;
      case KEPT:
        return `Kept in ${slot}, not needed`;
      default:
        return unload.includes(tool)
          ? `Taken out, to make room for ${load[unload.indexOf(tool)]}`
          : "Out of the magazine";
    }
  }
}
