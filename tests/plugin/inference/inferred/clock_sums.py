"""Hours, minutes and seconds that nothing declares."""

from datetime import datetime, timedelta


def decimal_hour(t: datetime) -> float:
    print(t.hour * 100 + t.minute, 60 * t.hour + t.minute - 720, t.hour + t.minute)
    print(((t.second + t.microsecond / 1e6) / 60 + t.minute) / 60 + t.hour)
    return t.hour + t.minute / 60 + t.second / 3600


def slip(t):
    return t.hour + t.minute / 60 + t.second / 60  # E: unit-scale: should count 1/3600


def total(hours, minutes, seconds):
    return hours / 3600 + minutes * 60 + seconds  # E: unit-scale: "minutes" counts


def converted_before(hours, minutes, seconds):
    hours = hours * 3600
    return hours + minutes * 60 + seconds


def arc(degrees, minutes, seconds):
    return degrees + minutes / 60 + seconds / 3600


def days(span: timedelta):
    frames = span.total_seconds() / 24
    return frames, span.total_seconds() / 60 / 60 / 24


def days_slip(span: timedelta):
    return span.total_seconds() / (60 * 24)  # E: unit-scale: no unit of time
