"""Studies of a case that is too slow for many samples, or for slopes."""

import math
import re

import pytest

from acceptance import PIPES
from normcalc.web import studies
from normcalc.web.drafts import Draft
from normcalc.web.pages import Visit
from normcalc.web.uploads import Uploads

DRAFT = Draft(
    procedure="pipe-loss@2020/loss",
    values={"flow": "4 ± 1 l/s", "water_temperature": "30"},
    tables={"pipes": [{"name": "riser", "length": "12", "bore": "50"}]},
)


def numbers(html):
    return [float(text) for text in re.findall(r'<td class="number">(-?[\d.]+)<', html)]


def test_a_slow_sensitivity_comes_in_parts_until_it_is_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(studies, "_SLOW_SECONDS", -1)
    visit = Visit((str(PIPES),), Uploads(tmp_path), seconds=0)
    question = studies.Question(draft=DRAFT, result="pipes.speed[riser]")
    first = studies.answer(visit, question, "sensitivity")
    assert "Only 1 of 2 inputs" in first["html"] and "save-study" not in first["html"]
    last = studies.answer(visit, question.model_copy(update={"found": first["found"]}), "sensitivity")
    assert "found" not in last and "save-study" in last["html"]
    # The change, its effect and that in per cent: of 1 l/s more, then of a bore that is 1 % wider.
    speed, thinner = 0.004 / (math.pi * 0.025**2), 1.01**-2 - 1
    assert numbers(last["html"]) == pytest.approx([0.001, speed / 4, 25, 0.5, speed * thinner, 100 * thinner], 3e-3)


def test_a_glance_with_time_for_two_cases_takes_the_ends_of_the_tolerances(tmp_path, monkeypatch):
    monkeypatch.setattr(studies, "_GLANCE_SAMPLES", 2)
    visit = Visit((str(PIPES),), Uploads(tmp_path))
    html = studies.glance(visit, DRAFT)["html"]
    ends = (DRAFT.model_copy(update={"values": DRAFT.values | {"flow": f"{flow} l/s"}}) for flow in (3, 5))
    least, greatest = (studies.run_of(visit, draft).cells("total_loss")[0] for draft in ends)
    assert f"{least:.4g} … {greatest:.4g}" in html and "may miss the extremes" in html
