"""Every message of the core can be translated, and keeps a user's text as it is."""

import ast
import json
import pickle
import re

import pytest

import geocore
from geocore.text.messages import either, from_json, joined, phrase, plural, to_json
from geocore.text.translation import translate
from support.data import ROOT

ENGLISH = re.compile(r"\b[a-z]{2,} [a-z]{2,}\b")


def faults_of(source):
    """The calls of ``phrase`` whose English a translator would never see."""
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "phrase":
            if isinstance(call.args[0], ast.JoinedStr):
                yield call.lineno
            for value in (keyword.value for keyword in call.keywords):
                parts = value.values if isinstance(value, ast.JoinedStr) else [value]
                texts = (each.value for each in parts if isinstance(each, ast.Constant))
                if any(ENGLISH.search(str(text)) for text in texts):
                    yield call.lineno


@pytest.mark.slow
def test_no_english_hides_in_a_value_or_in_a_finished_template():
    assert list(faults_of('phrase(f"no {x}")\nphrase("{a}", a=f"the first {x}")')) == [1, 2]
    paths = (*ROOT.glob("geocore/**/*.py"), *ROOT.glob("plugin/**/*.py"))
    assert not [(path.name, line) for path in paths for line in faults_of(path.read_text("utf-8"))]


def test_messages_within_a_message_are_translated_and_a_users_text_is_not():
    message = joined(" ", [plural(1200, "storm"), either(["Total", "{x}"])])
    assert message == "1,200 storms Total or {x}"
    shown = translate(message, "ja")
    assert re.fullmatch(r"[^a-z]*1,200[^a-z]+Total\s*または\s*\{x\}", shown), shown


def test_a_message_survives_a_file():
    message = phrase("storm {storm}: {message}", storm="A {b}", message=plural(2, "track"))
    again = from_json(json.loads(json.dumps(to_json(message))))
    assert (again, translate(again, "ja")) == (message, translate(message, "ja"))
    assert translate(again, "ja") != message


def test_an_error_can_cross_between_processes(tmp_path):
    with pytest.raises(geocore.FormatError) as raised:
        geocore.read(tmp_path / "absent.txt")
    again = pickle.loads(pickle.dumps(raised.value))
    assert (str(again), again.problems) == (str(raised.value), raised.value.problems)
    assert translate(again, "ja") == translate(raised.value, "ja") != str(again)


def test_a_script_can_make_problems_and_errors_of_plain_text():
    problem = geocore.Problem("odd {braces}", "a.txt", 3)
    assert (
        str(geocore.FormatError([problem], "Mend it.")) == "a.txt, line 3: odd {braces}\nMend it."
    )
    assert (str(geocore.TaifuError("no")), str(geocore.TaifuError())) == ("no", "")
