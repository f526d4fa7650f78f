"""Expressions for labels and map tips, which read as ``Presentation`` gives them.

They follow layer variables, so one stored style serves every reader. Without the variables they
give English, UTC and knots.
"""

from __future__ import annotations

import html
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...model.agencies import JMA, KM_PER_NM, MS_PER_KT, STORM, Agency
from ...selection.designations import ERA_BEGINS, YEAR_BEFORE_ERA
from ...text.messages import phrase
from ...text.translation import LANGUAGES
from ..presentation import JMA_ROUNDS_AT_KT, JMA_ROUNDS_FROM_KT, JMA_STEP_MS, PLAIN, Presentation
from . import keys
from .when import IS_PRELIMINARY

_IS_JAPANESE = f"@{keys.LANGUAGE} = 'ja'"
IS_LOCAL = f"@{keys.LOCAL} = 'yes'"
_ZONE_NAME = f"coalesce(@{keys.ZONE}, 'UTC')"


def quoted(value: Any) -> str:
    if not isinstance(value, str):
        return str(value)
    escaped = value.replace("\\", "\\\\").replace("'", "''")
    return "'" + escaped.replace("%]", "%' || ']") + "'"  # which would end a map tip's expression


def safe(text: str) -> str:
    """Text from a file, made harmless for a map tip's HTML."""
    return f"replace(replace(replace({text}, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')"


def in_words(code: str, words: Mapping[Any, str]) -> str:
    """An unknown code stays as it is."""
    as_html = {key: html.escape(word, quote=False) for key, word in words.items()}
    cases = (f"WHEN {code} = {quoted(key)} THEN {quoted(word)}" for key, word in as_html.items())
    return f"CASE {' '.join(cases)} ELSE {safe(code)} END"


def joined(separator: str, *parts: str) -> str:
    """The parts that are not NULL."""
    known = f"array_filter(array({', '.join(parts)}), @element IS NOT NULL)"
    return f"array_to_string({known}, '{separator}')"


def map_tip(heading: str, *lines: str) -> str:
    body = joined("<br>", *lines)
    return f'<div style="white-space:nowrap"><b>[% {safe(heading)} %]</b><br>[% {body} %]</div>'


def _by_language(expression_for: Callable[[Presentation], str]) -> str:
    english = expression_for(PLAIN)
    cases = [
        f"WHEN @{keys.LANGUAGE} = '{language}' THEN {expression}"
        for language in LANGUAGES
        if (expression := expression_for(Presentation(language))) != english
    ]
    return f"CASE {' '.join(cases)} ELSE {english} END" if cases else english


def said(text: str) -> str:
    return _by_language(lambda shown: quoted(shown.tr(text)))


def decoded(code: str, words: Mapping[Any, str]) -> str:
    return _by_language(lambda shown: in_words(code, {key: shown.tr(words[key]) for key in words}))


def labelled(label: str, value: str, unit: str = "") -> str:
    """A line of a map tip."""
    return f"{said(label)} || ': ' || {value} || {quoted(f' {unit}'.rstrip())}"


def in_utc(field: str) -> str:
    """By way of its text: QGIS 3.22 labels these UTC times as local, with the local summer time."""
    return f"to_datetime(format_date(\"{field}\", 'yyyy-MM-ddTHH:mm:ss') || 'Z')"


def _formatted(field: str, pattern: str) -> str:
    offset = f"make_interval(hours:=to_real(coalesce(@{keys.OFFSET_H}, 0)))"
    return f"format_date({in_utc(field)} + {offset}, {pattern}, 'en')"


def clock(field: str) -> str:
    """``2018-09-04 03:00 UTC``."""
    return _formatted(field, "'yyyy-MM-dd HH:mm'") + f" || ' ' || {_ZONE_NAME}"


def day(field: str) -> str:
    """``4 Sep``, or ``9月4日``. The legend names the zone."""
    return _formatted(field, f"if({_IS_JAPANESE}, 'M月d日', 'd MMM')")


def name_and_day(name: str, field: str) -> str:
    """Brief, for one of a season's storms: ``Jebi`` over ``27 Aug``, or ``21号 8/27``."""
    in_japanese = f"replace({name}, '台風第', '') || ' ' || " + _formatted(field, "'M/d'")
    return f"if({_IS_JAPANESE}, {in_japanese}, {name} || '\\n' || {day(field)})"


def day_and_hour(field: str) -> str:
    """``29 Aug 09:00``, or ``29日9時`` as on JMA's charts. A label nearby names the zone."""
    return _formatted(field, f"if({_IS_JAPANESE}, 'd日H時', 'd MMM HH:mm')")


def day_and_time(field: str) -> str:
    """``4 Sep 03:00 UTC``."""
    pattern = f"if({_IS_JAPANESE}, 'M月d日 HH:mm', 'd MMM HH:mm')"
    return f"{_formatted(field, pattern)} || ' ' || {_ZONE_NAME}"


def wind(knots: str, agencies: Sequence[Agency]) -> str:
    """A storm's recorded wind, as its agency prints it."""
    in_steps = f"{knots} = {JMA_ROUNDS_AT_KT} OR {knots} >= {JMA_ROUNDS_FROM_KT}"
    step = f"if(\"agency\" = '{JMA.code}' AND ({in_steps}), {JMA_STEP_MS}, 1)"
    step = step if JMA in agencies else "1"
    in_ms = f"{step} * round({knots} * {MS_PER_KT:.6f} / {step})"
    return f"if({IS_LOCAL}, ({in_ms}) || ' m/s', {knots} || ' kt')"


def estimate_value(wind_ms: str) -> str:
    """A whole number, in the reader's unit."""
    return f"if({IS_LOCAL}, round({wind_ms}), round({wind_ms} / {MS_PER_KT}))"


def estimate(wind_ms: str) -> str:
    """``62 kt``, or ``32 m/s``."""
    return f"({estimate_value(wind_ms)} || if({IS_LOCAL}, ' m/s', ' kt'))"


def isotach(agencies: Sequence[Agency]) -> str:
    local = Presentation(local=True)
    cases = " ".join(
        f'WHEN "agency" = {quoted(agency.code)} AND "isotach_kt" = {kt} '
        f"THEN '{local.isotach(kt, agency)}'"
        for agency in agencies
        for kt in agency.isotachs_kt
    )
    in_knots = "\"isotach_kt\" || ' kt'"
    return f"if({IS_LOCAL}, CASE {cases} END, {in_knots})" if cases else in_knots


def span(least_nm: str, most_nm: str) -> str:
    in_km = " || ' – ' || ".join(f"round({each} * {KM_PER_NM})" for each in (least_nm, most_nm))
    return f"if({IS_LOCAL}, {in_km} || ' km', {least_nm} || ' – ' || {most_nm} || ' nm')"


def strength(agencies: Sequence[Agency]) -> str:
    """The agency's word for a fix's wind, if it has one; otherwise NULL."""

    def in_language(shown: Presentation) -> str:
        cases = " ".join(
            f'WHEN "agency" = {quoted(agency.code)} AND "wind_kt" >= {kt} THEN {quoted(word)}'
            for agency in agencies
            for word, kt in reversed(shown.strengths(agency))
        )
        return f"CASE {cases} END" if cases else "NULL"

    return f"if(\"stage\" = '{STORM}', {_by_language(in_language)}, NULL)"


def preliminary() -> str:
    """`` (preliminary)`` after the name of such a track, and otherwise an empty text."""
    return f"if({IS_PRELIMINARY}, ' (' || {said(phrase('preliminary'))} || ')', '')"


def _in_japanese(storm_id: str, with_year: bool, otherwise: str) -> str:
    """``平成30年台風第21号``, for a reader of Japanese and a storm that has such a number."""
    season = f"to_int(left({storm_id}, 4))"
    eras = " ".join(
        f"WHEN to_int({storm_id}) >= {first_season * 100 + first_serial} THEN '{era}' || "
        f"if({season} = {YEAR_BEFORE_ERA[era] + 1}, '元', {season} - {YEAR_BEFORE_ERA[era]})"
        for era, (first_season, first_serial) in ERA_BEGINS.items()
    )
    numbered = f"CASE {eras} ELSE {season} END || '年' || " * with_year
    numbered += f"'台風第' || to_int(right({storm_id}, 2)) || '号'"
    return f"if({_IS_JAPANESE} AND {storm_id} ~ '^[0-9]{{6}}$', {numbered}, {otherwise})"


def storm_name(storm_id: str, name: str) -> str:
    """``201821 JEBI``, or ``平成30年台風第21号``."""
    return _in_japanese(storm_id, True, joined(" ", storm_id, name))


def storm_label(agencies: Sequence[Agency], with_year: bool = False) -> str:
    """``Jebi 2018``, or ``平成30年台風第21号``."""
    year = " || ' ' || \"season\"" * with_year
    named = f'coalesce(title("name"){year}, "storm_id")'
    return _in_japanese('"storm_id"', with_year, named) if JMA in agencies else named


def heading(agencies: Sequence[Agency]) -> str:
    """Of a map tip: the id, or in Japanese the designation, and the name."""
    key = '"storm_id"'
    parts = _in_japanese(key, True, key) if JMA in agencies else key, '"name"'
    return f"{joined(' ', *parts)} || {preliminary()}"
