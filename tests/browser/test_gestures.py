"""The picture may change in the middle of a gesture: by a late answer, a key, or playing."""

import pytest


def places(user):
    return user.on_network("return network.getPositions()")


@pytest.mark.parametrize("modifier", [None, "Shift"])
def test_a_gesture_on_a_vertex_that_goes_does_nothing(glance, modifier):
    user = glance()
    mouse = user.page.mouse
    for before, after in [(0, 0), (0, 30), (30, 30), (30, 60)]:
        x, y = user.vertex_at("Hal")
        user.click_vertices("Gus")
        if modifier:
            user.page.keyboard.down(modifier)
        mouse.move(x, y)
        mouse.down()
        mouse.move(x - before, y, steps=4)
        user.act("remove_vertex", name="Hal")
        left = user.work()
        mouse.move(x - after, y, steps=4)
        mouse.up()
        user.page.keyboard.up("Shift")
        user.press("Escape")
        assert (user.work(), user.faults) == (left, [])
        assert user.page.locator(".cp-notice", has_text="no vertex").count() == 0
        user.press("Control+z", "f")


def test_a_click_that_began_in_one_lesson_removes_nothing_from_the_next(glance):
    user = glance()
    user.page.mouse.move(*user.edge_at(0))
    user.page.mouse.down()
    user.act("open_lesson", name="parallel", at=4)
    user.page.mouse.up()
    user.settle()
    assert sorted(user.edges()) == [0, 1, 2, 3]


def test_a_drag_may_outlive_its_side_of_compare(glance):
    user = glance()
    user.act("use", names=["paper", "greedy"])
    x, y = user.vertex_at("Hal", side=1)
    user.page.mouse.move(x, y)
    user.page.mouse.down()
    user.page.mouse.move(x - 30, y, steps=4)
    user.act("use", names=["paper"])
    user.page.mouse.move(x - 60, y, steps=4)
    user.page.mouse.up()
    user.click_vertices("Gus", "Hal")
    assert user.arrows()[6] == ("Gus", "Hal")


def test_a_shift_drag_over_vertices_does_not_tie_them_together(glance):
    user = glance()
    box = user.part("canvas").bounding_box()
    left, top = box["x"] + 4, box["y"] + 4
    user.page.keyboard.down("Shift")
    user.drag((left, top), (left + box["width"] - 60, top + box["height"] - 8))
    user.page.keyboard.up("Shift")
    before, (x, y) = places(user), user.vertex_at("Eli")
    user.page.mouse.move(x, y)
    user.page.mouse.down()
    user.page.mouse.move(x - 60, y, steps=6)
    assert [name for name, place in places(user).items() if place != before[name]] == ["Eli"]


def test_a_click_that_awaits_its_answer_leaves_no_timer_behind(glance):
    user = glance()
    user.page.evaluate("addEventListener('pointerup', () => carpool.life.end())")
    user.page.mouse.click(*user.edge_at(0))
    user.page.evaluate("new Promise((done) => setTimeout(done, 400))")  # fires after any of ours
    assert (user.page.locator(".cp-root").count(), user.faults) == (0, [])


def test_a_menu_that_stayed_open_while_compare_ended_still_works(glance):
    user = glance(viewport={"width": 400, "height": 800})
    user.act("use", names=["paper", "greedy"])
    user.choose("Menu", "Second algorithm")
    user.act("use", names=["paper"])
    user.page.get_by_role("menuitemradio", name="exact").click()
    user.settle()
    assert user.work()[1].names == ("paper", "exact")
