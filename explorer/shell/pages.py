"""Every page, by its section of the navigation. The first is where the explorer opens."""

from explorer.compare import page as compare
from explorer.compare import side_by_side
from explorer.draw import page as draw
from explorer.explain import page as explain
from explorer.explore import page as explore
from explorer.lessons import course
from explorer.overview import page as overview

SECTIONS = {
    "": [explore.PAGE, overview.PAGE, explain.PAGE, draw.PAGE, compare.PAGE, side_by_side.PAGE],
    "Lessons": course.PAGES,
}
PAGES = [page for pages in SECTIONS.values() for page in pages]
