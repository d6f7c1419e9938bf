"""What large instances need before the search: each job's most similar jobs, and a greedy first order."""

import numpy as np
from numpy.typing import NDArray

from solver.kernels.bits import popcount
from solver.kernels.compiler import inlined, kernel
from solver.kernels.tape import Numbers

Words = NDArray[np.uint64]  # one row a job: these run once, so they are not compiled for each width


@inlined
def _shared(first: Words, second: Words) -> int:
    count = 0
    for word in range(len(first)):
        count += popcount(first[word] & second[word])
    return count


@kernel
def list_similar(needs: Words, sizes: Numbers, scores: NDArray[np.float64], similar: NDArray[np.int32]) -> None:
    """Fill each row of `similar` with the jobs whose tools overlap most with that job's, by the Jaccard index."""
    jobs, listed = len(needs) - 1, similar.shape[1]
    for job in range(jobs + 1):
        for rank in range(listed):
            scores[rank] = -1
        for step in range(1, jobs + (job == jobs)):
            other = (job + step) % jobs  # so that ties do not all go to the same few jobs
            shared = _shared(needs[job], needs[other])
            score, rank = shared / (sizes[job] + sizes[other] - shared + 1), listed
            while rank > 0 and scores[rank - 1] < score:
                rank -= 1
                if rank + 1 < listed:
                    scores[rank + 1], similar[job, rank + 1] = scores[rank], similar[job, rank]
            if rank < listed:
                scores[rank], similar[job, rank] = score, other


@kernel
def order_greedily(needs: Words, sizes: Numbers, capacity: int, recent: Words, order: Numbers, placed: int) -> None:
    """After the first `placed` jobs of `order`, always take next the job that best fits the tools used last."""
    for place in range(placed, len(order)):
        for word in range(len(recent)):
            recent[word] = 0
        for back in range(place - 1, -1, -1):
            job = order[back]
            if _shared(recent, recent) + sizes[job] - _shared(recent, needs[job]) > capacity:
                break
            for word in range(len(recent)):
                recent[word] |= needs[job, word]
        best, best_score = place, -1.0
        for candidate in range(place, len(order)):
            score = (_shared(recent, needs[order[candidate]]) + 0.5) / (sizes[order[candidate]] + 1)
            if score > best_score:
                best, best_score = candidate, score
        order[place], order[best] = order[best], order[place]
