from carpool.course.lessons import lesson
from carpool.playback.timeline import Timeline
from carpool.view.charts import MAX_POINTS, chart_data, downsampled


def test_thinning_keeps_every_lone_peak_at_its_own_update():
    peaks = {1: 4, 777: 9, 50_000: 2, 100_002: 7}
    values = [peaks.get(update, 0) for update in range(100_003)]
    updates, heights = downsampled(values)
    assert len(updates) <= MAX_POINTS
    assert {u: h for u, h in zip(updates, heights, strict=True) if h} == peaks


def test_charts_state_their_bounds_and_the_timeline_marks_events():
    [run] = Timeline(lesson("breaking")).runs
    run.play_ahead()
    data = chart_data([run], recourse=2)
    assert data["discrepancy"]["bounds"] == [3]
    assert data["recourse"]["note"] == "bound 6 to add, 24 to remove"
    marked = {kind: updates for kind, updates in data["ticks"].items() if updates}
    assert marked == {"closed": [4, 9], "broken": [9], "recourse": [9]}
