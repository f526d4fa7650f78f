"""Expressions for times, winds and names, which read as ``Presentation`` gives them.

They follow layer variables, so one stored style serves every reader. Without the variables they
give English, UTC and knots.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...model.agencies import JMA, KM_PER_NM, MS_PER_KT, STORM, Agency
from ...text.messages import phrase
from ...text.translation import translate
from ..presentation import JMA_ROUNDS_AT_KT, JMA_ROUNDS_FROM_KT, JMA_STEP_MS, Presentation
from .expressions import IS_PRELIMINARY, joined, quoted

_LANGUAGE, _LOCAL, _ZONE, _OFFSET_H = "taifu_language", "taifu_local", "taifu_zone", "taifu_offset"
_IS_JAPANESE = f"@{_LANGUAGE} = 'ja'"
_IS_LOCAL = f"@{_LOCAL} = 'yes'"
_ZONE_NAME = f"coalesce(@{_ZONE}, 'UTC')"


def common_agency(agencies: Sequence[Agency]) -> Agency:
    """The only agency, or a nameless one with the zone that all share, else with UTC."""
    if len(agencies) == 1:
        return agencies[0]
    zones = {(agency.zone, agency.utc_offset_h) for agency in agencies}
    zone, utc_offset_h = zones.pop() if len(zones) == 1 else ("UTC", 0)
    return Agency("", "", 0, (), zone=zone, utc_offset_h=utc_offset_h)


def variables_for(presentation: Presentation, agency: Agency) -> dict[str, str]:
    return {
        _LANGUAGE: presentation.language,
        _LOCAL: "yes" if presentation.local else "no",
        _ZONE: str(presentation.zone(agency)),
        _OFFSET_H: f"{agency.utc_offset_h * presentation.local:g}",
    }


def _formatted(field: str, pattern: str) -> str:
    # By way of its text: QGIS 3.22 labels these UTC times as local, with the local summer time.
    in_utc = f"to_datetime(format_date(\"{field}\", 'yyyy-MM-ddTHH:mm:ss') || 'Z')"
    offset = f"make_interval(hours:=to_real(coalesce(@{_OFFSET_H}, 0)))"
    return f"format_date({in_utc} + {offset}, {pattern}, 'en')"


def clock(field: str) -> str:
    """``2018-09-04 03:00 UTC``."""
    return _formatted(field, "'yyyy-MM-dd HH:mm'") + f" || ' ' || {_ZONE_NAME}"


def day(field: str) -> str:
    """``4 Sep``, or ``9月4日``. The legend names the zone."""
    return _formatted(field, f"if({_IS_JAPANESE}, 'M月d日', 'd MMM')")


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
    return f"if({_IS_LOCAL}, ({in_ms}) || ' m/s', {knots} || ' kt')"


def isotach(agencies: Sequence[Agency]) -> str:
    local = Presentation(local=True)
    cases = " ".join(
        f'WHEN "agency" = \'{agency.code}\' AND "isotach_kt" = {kt} '
        f"THEN '{local.isotach(kt, agency)}'"
        for agency in agencies
        for kt in agency.isotachs_kt
    )
    in_knots = "\"isotach_kt\" || ' kt'"
    return f"if({_IS_LOCAL}, CASE {cases} END, {in_knots})" if cases else in_knots


def span(least_nm: str, most_nm: str) -> str:
    in_km = " || ' – ' || ".join(f"round({each} * {KM_PER_NM})" for each in (least_nm, most_nm))
    return f"if({_IS_LOCAL}, {in_km} || ' km', {least_nm} || ' – ' || {most_nm} || ' nm')"


def strength(agencies: Sequence[Agency]) -> str:
    """The agency's word for a fix's wind, in its own units only; otherwise NULL."""

    def in_language(language: str) -> str:
        cases = " ".join(
            f'WHEN "agency" = \'{agency.code}\' AND "wind_kt" >= {kt} THEN {quoted(word)}'
            for agency in agencies
            for word, kt in reversed(Presentation(language).strengths(agency))
        )
        return f"CASE {cases} END" if cases else "NULL"

    word = f"if({_IS_JAPANESE}, {in_language('ja')}, {in_language('en')})"
    return f"if({_IS_LOCAL} AND \"stage\" = '{STORM}', {word}, NULL)"


def preliminary() -> str:
    """`` (preliminary)`` after the name of such a track, and otherwise an empty text."""
    english, japanese = (f" ({translate(phrase('preliminary'), each)})" for each in ("en", "ja"))
    return f"if({IS_PRELIMINARY}, if({_IS_JAPANESE}, {quoted(japanese)}, {quoted(english)}), '')"


def storm_label(agencies: Sequence[Agency], with_year: bool = False) -> str:
    """``Jebi 2018``, or ``2018年台風第21号``."""
    year = " || ' ' || \"season\"" * with_year
    named = f'coalesce(title("name"){year}, "storm_id")'
    if JMA not in agencies:
        return named
    numbered = "\"season\" || '年' || " * with_year
    numbered += "'台風第' || to_int(right(\"storm_id\", 2)) || '号'"
    return f"if({_IS_JAPANESE} AND \"storm_id\" ~ '^[0-9]{{6}}$', {numbered}, {named})"


def heading(agencies: Sequence[Agency]) -> str:
    """Of a map tip: the id and the name, and in Japanese the designation between them."""
    designation = f"if({_IS_JAPANESE} AND \"agency\" = '{JMA.code}', {storm_label(agencies)}, NULL)"
    return (
        joined(" ", '"storm_id"', *[designation] * (JMA in agencies), '"name"')
        + f" || {preliminary()}"
    )
