"""The moments between steps, which a kill from outside hits only by luck."""

import time

import pytest
from rq import Queue
from rq.serializers import JSONSerializer

from tests.harness import EXAMPLE, wait_until
from worker import attempt
from worker.sweeper import durability_warnings


def test_a_job_waits_in_rq_as_json(store):
    job_id = store.submit()
    [ticket] = Queue("toolswitch-normal", connection=store.redis, serializer=JSONSerializer).jobs
    assert (ticket.func, list(ticket.args)) == (attempt.run, [job_id])
    assert {store.redis.ttl(key) for key in store.redis.scan_iter()} == {-1}


def test_a_ticket_that_was_popped_but_never_claimed_is_replaced_at_the_front(store):
    stranded, _ = store.submit(), store.submit()
    lost = store.pop_ticket()
    wait_until(lambda: not store.worker.sweep() and store.redis.llen("rq:queue:toolswitch-normal") == 2)
    assert store.redis.lindex("rq:queue:toolswitch-normal", 0).startswith(stranded.encode())

    # The worker was only slow: it gets the job, and the second ticket goes.
    assert store.worker.claim(stranded, lost, "slow", 10).attempt == 1
    assert not store.pop_ticket().startswith(stranded)
    assert store.worker.claim(stranded, "another lease", "quick", 10) is None


def test_a_claim_whose_answer_was_lost_can_be_repeated(store):
    job_id, ticket = store.submit(), store.pop_ticket()
    assert store.worker.claim(job_id, ticket, "a", 10) == store.worker.claim(job_id, ticket, "a", 10)


def test_only_the_current_lease_may_write(store):
    job_id, old = store.submit(), store.pop_ticket()
    store.worker.claim(job_id, old, "paused", 0.01)
    assert wait_until(store.worker.sweep) == {job_id: "queued"}
    new = store.pop_ticket()
    assert store.worker.claim(job_id, new, "other", 10).attempt == 2

    assert store.worker.renew(job_id, old, 10, {"progress": b"stale"}) == "lost"
    assert not store.worker.finish(job_id, old, "failed", {"error": b"stale"})
    assert store.worker.lose_worker("paused", "it died") == {}
    assert store.worker.finish(job_id, new, "succeeded", {"result": b"{}"})
    assert not store.worker.finish(job_id, new, "failed", {"error": b"again"})
    store.api("cancel", job_id, force=True)
    job = store.api("get", job_id)
    assert (job.status, job.error, job.progress) == ("succeeded", None, None)


def test_time_in_which_the_store_was_down_does_not_count_against_a_lease(store):
    job_id = store.submit()
    store.worker.claim(job_id, store.pop_ticket(), "a", 10)
    an_hour_ago = int(time.time() - 3600) * 1000
    store.redis.set("toolswitch:last-sweep", an_hour_ago)
    store.redis.zadd("toolswitch:leases", {job_id: an_hour_ago + 10_000})
    assert store.worker.sweep() == {}


def test_a_lease_from_after_an_outage_is_not_lengthened_by_it(store):
    job_id = store.submit()
    store.redis.set("toolswitch:last-sweep", int(time.time() - 3600) * 1000)
    store.worker.claim(job_id, store.pop_ticket(), "about to die", 10)
    store.worker.sweep()
    assert store.redis.zscore("toolswitch:leases", job_id) <= (time.time() + 10) * 1000


def test_handing_back_is_never_a_crash(store):
    job_id = store.submit()
    for _ in range(5):
        ticket = store.pop_ticket()
        store.worker.claim(job_id, ticket, "a", 10)
        store.worker.finish(job_id, ticket, "queued", {})
    assert store.api("get", job_id).status == "queued"


def test_a_cancelled_job_whose_worker_dies_is_not_run_again(store):
    job_id = store.submit()
    store.worker.claim(job_id, store.pop_ticket(), "a", 10)
    store.api("cancel", job_id, force=False)
    assert store.worker.lose_worker("a", "it died") == {job_id: "cancelled"}
    assert store.pop_ticket() is None


def test_an_expired_job_leaves_no_key_and_no_index_entry(store):
    job_id = store.submit({"instance": EXAMPLE, "callback_url": "http://127.0.0.1:9/"}, key="once", ttl_s=0.01)
    for end in (
        lambda _: store.worker.lose_worker("a", "it died"),
        lambda t: store.worker.finish(job_id, t, "failed", {}),
    ):
        ticket = store.pop_ticket()
        store.worker.claim(job_id, ticket, "a", 10)
        end(ticket)
    wait_until(lambda: not store.worker.sweep() and store.api("get", job_id) is None)
    assert set(store.redis.keys()) == {b"toolswitch:counters", b"rq:queues"}


def test_a_delivery_that_is_cut_off_falls_due_again(store):
    job_id = store.submit({"instance": EXAMPLE, "callback_url": "http://127.0.0.1:9/"})
    assert store.api("claim_deliveries", 10, 60) == []
    store.api("cancel", job_id, force=False)
    assert store.api("claim_deliveries", 10, 0.01) == [job_id]
    assert wait_until(lambda: store.api("claim_deliveries", 10, 60)) == [job_id]
    assert store.api("claim_deliveries", 10, 60) == []


@pytest.mark.parametrize(
    ("info", "words"),
    [({"aof_enabled": 1}, []), ({"aof_enabled": 0, "maxmemory_policy": "volatile-lru"}, ["persistence", "evict"])],
)
def test_a_redis_that_may_lose_jobs_is_warned_of(info, words):
    assert all(word in warning for word, warning in zip(words, durability_warnings(info), strict=True))
