// The form again, filled from an earlier job: all of it, or what is left at one of its steps.

import { jobAddress } from "../addresses.js";
import { getInstance, getJob } from "../api.js";
import { fill, h, pageHead } from "../dom.js";
import { counted, planName } from "../format.js";
import { remainder } from "../instance.js";
import { notice } from "../notice.js";
import { planAfter } from "../result/moves.js";
import { setupForm } from "./form.js";

const load = (id, signal) => Promise.all([getJob(id, signal), getInstance(id, signal)]);
const backTo = (address) => h("a.button", { href: address }, "Back to the plan");

export async function showChange(root, signal, { id }) {
  const [job, instance] = await load(id, signal);
  fill(
    root,
    pageHead("Change the settings, then plan again", planName(job), backTo(jobAddress(id))),
    setupForm(instance, { signal, name: planName(job) }),
  );
}

export async function showReplan(root, signal, { id, position, moves }) {
  const [job, instance] = await load(id, signal);
  if (!job.result?.steps[position]) throw new Error(`${planName(job)} has no step ${position + 1}.`);
  const plan = await planAfter(moves, job.result, instance, signal);
  const step = `step ${position + 1}`;
  const origin = notice(
    "info",
    position ? `${counted(position, "finished job")} left out` : "No job is finished yet",
    `The magazine is as it stands at ${step}, set up for ${plan.sequence[position]}, so that job stays first. ` +
      "The constraints on the remaining jobs carry over.",
  );
  fill(
    root,
    pageHead(`Plan again from ${step}`, planName(job), backTo(jobAddress(id, moves))),
    setupForm(remainder(instance, plan, position), {
      signal,
      name: `${planName(job)}, from ${step}`,
      offerRush: true,
      origin,
    }),
  );
}
