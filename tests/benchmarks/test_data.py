"""The benchmark's tables, records and generator."""

from collections import Counter

from benchmarks.generate import shop
from benchmarks.instances import load, read_table
from benchmarks.runs import Log
from tests.solver.replay import fewest_switches


def test_every_record_is_true_by_plain_ktns_and_beats_the_best_known(shared):
    cases = {case.name: case for case in load(shared / "benchmarks" / "instances")}
    records = read_table("records.csv")
    assert len(cases) == 1730
    assert records
    for record in records:
        case, sequence = cases[record["instance"]], record["sequence"].split()
        assert sorted(sequence) == sorted(case.instance.tools_by_job)
        assert fewest_switches(case.instance, sequence) == int(record["switches"]) < case.best_known


def test_instances_are_found_in_the_public_repositorys_layout(tmp_path):
    for name, sizes in [("Crama/Tabela2/s3n001.txt", "30\r\n40\r\n17"), ("Yanasse/Tabela2/L1-1.txt", "9 15 5")]:
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(sizes)
    small, medium = load(tmp_path, ["B", "C3"])
    assert (small.name, medium.name, medium.published_seconds) == ("B/L1-1.txt", "C3/s3n001-c17.txt", 66.94)


def test_a_log_gives_back_its_runs(shared, tmp_path):
    case = load(shared / "benchmarks" / "instances", ["C1"], sample=1)[0]
    run = Log(tmp_path / "log").run(case, "tuned", seed=1, fraction=None)
    again = Log(tmp_path / "log").run(case, "tuned", seed=1, fraction=None)
    assert (again.seconds, again.switches_at(1000)) == (run.seconds, case.best_known)
    assert again.switches_at(0) > case.best_known


def test_a_generated_shop_has_repeats_and_common_tools_and_a_seed_repeats_it():
    instance = shop(200, 400, 60, seed=1)
    needs = instance.tools_by_job.values()
    assert instance == shop(200, 400, 60, seed=1) != shop(200, 400, 60, seed=2)
    assert len(set(map(tuple, needs))) < 185
    assert Counter(tool for tools in needs for tool in tools).most_common(4)[-1][1] > 160
