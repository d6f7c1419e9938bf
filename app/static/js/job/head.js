import { pageHead } from "../dom.js";
import { moment, planName } from "../format.js";
import { statusBadge } from "../status.js";

export const jobHead = (job, ...actions) =>
  pageHead(planName(job), [statusBadge(job.status), `Submitted ${moment(job.created_at)}`], actions);
