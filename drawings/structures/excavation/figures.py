"""The report's figures of the works."""

from analysis.structures.excavation.design import GeneralView
from drawings.canvas.view import View
from drawings.structures.excavation import views


def general_view(subject: GeneralView) -> View:
    """The plan or the section."""
    view = View(fit=(110, 85))
    if subject.plan:
        views.plan(view, subject.works)
    else:
        views.section(view, subject.works, named=False)
    return view
