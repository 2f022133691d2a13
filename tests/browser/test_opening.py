from playwright.sync_api import expect


def paste(user, text):
    dialog = user.dialog("File", "Open")
    dialog.get_by_label("Or paste").fill(text)
    dialog.get_by_label("Or paste").press("Control+Enter")
    return dialog


def test_an_upload_is_previewed_and_its_columns_can_be_changed(visit, tmp_path):
    (tmp_path / "rides.csv").write_text("from;to;via\n007;**x**;Cy\nBo;007;Cy\n", encoding="utf-16")
    user = visit()
    dialog = user.dialog("File", "Open")
    dialog.locator("input[type=file]").set_input_files(tmp_path / "rides.csv")
    expect(dialog).to_contain_text("3 vertices, 2 insertions, 0 deletions")
    expect(dialog).to_contain_text("add 007–**x**")
    for column, role in (("Column 2", "skip"), ("Column 3", "v")):
        dialog.get_by_role("combobox", name=column).click()
        user.page.get_by_role("option", name=role, exact=True).click()
    expect(dialog).to_contain_text("add 007–Cy")
    user.leave_dialog("Open it")
    assert sorted(user.vertices()) == ["007", "Bo", "Cy"]


def test_a_failed_import_leaves_the_work_untouched(visit):
    user = visit()
    user.click_vertices("Gus", "Hal")
    before = user.arrows()
    dialog = paste(user, "+ a b\n- a **c**")
    expect(dialog.get_by_role("alert")).to_contain_text("line 2")
    expect(dialog.get_by_role("alert")).to_contain_text("**c**")
    user.leave_dialog("Close")
    user.press("Shift+ArrowLeft", "Shift+ArrowRight")
    assert user.arrows() == before


def test_an_ambiguous_table_opens_the_control_that_settles_it(visit):
    user = visit()
    dialog = paste(user, "Student,Partner\nAnn,Bo\nBo,Cy\nCy,Ann")
    expect(dialog.get_by_role("alert")).to_contain_text("whether it is a header (under Options)")
    dialog.get_by_role("combobox", name="First row").click()
    user.page.get_by_role("option", name="Names the columns").click()
    user.leave_dialog("Open it")
    assert user.vertices() == ["Ann", "Bo", "Cy"]
