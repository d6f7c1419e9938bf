// One job, from the queue to its end.

import { changeAddress } from "../addresses.js";
import { getInstance, getJob } from "../api.js";
import { fill, h } from "../dom.js";
import { notice } from "../notice.js";
import { showResult } from "../result/view.js";
import { isActive } from "../status.js";
import { jobHead } from "./head.js";
import { watch } from "./watch.js";

export async function showJob(root, signal, { id, moves }) {
  let job = await getJob(id, signal);
  if (isActive(job)) job = await watch(root, signal, job);

  const failure = job.status === "failed" && failureNotice(job);
  if (job.result) {
    await showResult(root, signal, { job, instance: await getInstance(id, signal), moves, failure });
  } else {
    const again = h("a.button.primary", { href: changeAddress(id) }, "Plan these jobs again");
    const stopped = notice("info", "Stopped before the search began", "There is no plan, but the jobs are kept.");
    fill(root, jobHead(job, again), failure || stopped);
  }
}

function failureNotice(job) {
  const kept = job.result && "The best plan that it had found is below, and is valid.";
  return notice("error", "The search failed", job.error, kept);
}
