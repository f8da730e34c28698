"""What a user does on the page."""

from random import Random

from playwright.sync_api import expect

from tests.exhaustive import random_instance
from thn.formats.newick_writer import write_trees

ONE_HYBRID = "1 reticulation, temporal, proven optimal"
TRIPLE = "((A,B),C);\n(A,(B,C));"


def status(page):
    return page.get_by_role("status")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def solve(page, trees, expected=None):
    page.get_by_label("Trees", exact=True).fill(trees)
    press(page, "Solve")
    if expected:
        expect(status(page)).to_contain_text(expected)


def example(page, name):
    page.select_option("#example", name)
    expect(status(page)).to_contain_text("proven optimal")
    expect(page.locator("#stop")).to_be_disabled()


def open_options(page):
    page.locator("#options > summary").click()


def download(page, name):
    press(page, "Download")
    with page.expect_download() as waiting:
        press(page, name)
    return waiting.value.path()


def random_trees(size, count, moves):
    instance = random_instance(Random(1), size, count, moves)
    return "\n".join(write_trees(instance.trees, instance.taxa))
